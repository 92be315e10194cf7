package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reports trades, fills on other venues, and busts. */
final class Fills {
    /** The value of LastMkt for a trade here. */
    private static final String HERE = "TONTINE";

    private static final String ADDED = "1";
    private static final String REMOVED = "2";
    private static final String ROUTED = "3";
    private static final String LEG = "2";

    private final boolean dropCopy;
    private final Orders orders;
    private final Executions executions;

    Fills(boolean dropCopy, Orders orders, Executions executions) {
        this.dropCopy = dropCopy;
        this.orders = orders;
        this.executions = executions;
    }

    void onTrade(TradeDecoder trade, @Nullable Request cause) {
        if (trade.book() == BookKind.CROSS || trade.book() == BookKind.BASKET) {
            onCross(trade, cause != null && cause.names(trade.buyFirm(), trade.buy()) ? cause : null);
        } else {
            onSide(trade, Taker.BUY, trade.buyFirm(), trade.buy(), trade.buyLeaves());
            onSide(trade, Taker.SELL, trade.sellFirm(), trade.sell(), trade.sellLeaves());
        }
    }

    void onAwayFill(AwayFillDecoder fill) {
        Order order = orders.find(fill.firm(), fill.id(), fill.symbol());
        if (order == null && dropCopy) {
            order = stranger(fill.firm(), fill.id(), fill.symbol(), Side.NULL_VAL);
        }
        if (order != null) {
            order.fill(fill.qty(), fill.price(), fill.leaves());
            Fields more = last(fill.qty(), fill.price())
                    .add(Tag.LAST_MKT, fill.venue())
                    .add(Tag.LAST_LIQUIDITY_IND, ROUTED);
            executions.send(order, Executions.TRADE, executions.nextExecId(order), more, Outbound.Weight.FILL);
            afterFill(order);
        }
    }

    void onBust(BustedDecoder bust) {
        for (String side : List.of("B", "S")) {
            Orders.Fill fill = orders.takeFill("T" + bust.trade() + side);
            if (fill != null) {
                fill.traded().bust(fill.qty(), fill.price());
                Fields more = last(fill.qty(), fill.price())
                        .add(Tag.EXEC_REF_ID, "T" + bust.trade() + side)
                        .add(Tag.MULTI_LEG_REPORTING_TYPE, fill.leg() < 0 ? null : LEG)
                        .add(Tag.TRADE_NUMBER, bust.trade())
                        .add(Dialect.FILL_STATUS, fill.status());
                executions.send(fill.traded(), Executions.BUST, "X" + bust.trade() + side, more, Outbound.Weight.FILL);
            }
        }
    }

    /** For a drop copy, an order that it has not seen enter. */
    static Order stranger(String firm, String id, String symbol, Side side) {
        Order order = new Order(firm, id, "", new Fields().add(Tag.SIDE, Words.side(side)));
        order.symbol = symbol;
        return order;
    }

    private void onSide(TradeDecoder trade, Taker side, String firm, String id, int leaves) {
        Order order = firm.isEmpty() ? null : orders.find(firm, id, trade.symbol());
        if (order == null && dropCopy && !firm.isEmpty()) {
            order = stranger(firm, id, trade.symbol(), side == Taker.BUY ? Side.BUY : trade.sellSide());
        }
        if (order != null && order.legs.isEmpty()) {
            report(trade, side, order, -1, leaves);
            afterFill(order);
        } else if (order != null) {
            onLeg(trade, side, order);
        }
    }

    private void onLeg(TradeDecoder trade, Taker side, Order complex) {
        String symbol = trade.symbol();
        long units = Long.MAX_VALUE;
        long net = 0;
        for (int i = 0; i < complex.legs.size(); i++) {
            Order leg = complex.legs.get(i);
            if (leg.symbol.equals(symbol)) {
                report(trade, side, complex, i, leg.leaves - trade.qty());
            }
            units = Math.min(units, (leg.filled + leg.busted) / ratioOf(leg));
            net += leg.side.equals(Words.side(Side.BUY)) ? leg.value : -leg.value;
        }
        if (units > complex.filled) {
            int open = (int) (complex.leaves - (units - complex.filled));
            complex.filled = units;
            complex.value = net;
            complex.setLeaves(open);
            if (open == 0) {
                Fields none = last(0, 0);
                executions.send(complex, Executions.TRADE, executions.nextExecId(complex), none, Outbound.Weight.FILL);
                afterFill(complex);
            }
        }
    }

    static int ratioOf(Order leg) {
        return (int) leg.terms().number(Tag.LEG_RATIO_QTY);
    }

    /** The engine gives a cross no event but its trade. */
    private void onCross(TradeDecoder trade, @Nullable Request cause) {
        if (cause == null && !dropCopy) {
            return;
        }
        for (Taker side : List.of(Taker.BUY, Taker.SELL)) {
            Side marking = side == Taker.BUY ? Side.BUY : trade.sellSide();
            Order order = cause == null
                    ? stranger(trade.buyFirm(), trade.buy(), trade.symbol(), marking)
                    : sideOf(cause, side);
            order.side = Words.side(marking);
            order.price = trade.price();
            order.setLeaves(trade.qty());
            // The two sides share an id, and so a count of events.
            order.events = side == Taker.BUY ? 0 : 1;
            executions.send(order, Executions.NEW, new Fields());
            report(trade, side, order, -1, 0);
            orders.add(order);
            orders.onEnded(order);
        }
    }

    private static Order sideOf(Request cross, Taker side) {
        Order first = cross.orders.get(0);
        if (cross.orders.size() == 1) {
            return side == Taker.BUY ? first : new Order(first.firm, first.id, first.login, first.terms());
        }
        boolean firstBuys = first.terms().is(Tag.SIDE, Words.side(Side.BUY));
        return cross.orders.get(firstBuys == (side == Taker.BUY) ? 0 : 1);
    }

    private void report(TradeDecoder trade, Taker side, Order order, int leg, int leaves) {
        Order traded = leg < 0 ? order : order.legs.get(leg);
        String execId = "T" + trade.number() + (side == Taker.BUY ? "B" : "S");
        String liquidity = trade.taker() == Taker.NONE ? null : trade.taker() == side ? REMOVED : ADDED;
        traded.fill(trade.qty(), trade.price(), leaves);
        orders.keep(execId, new Orders.Fill(order, leg, trade.qty(), trade.price(), traded.status));
        Fields more = last(trade.qty(), trade.price())
                .add(Tag.LAST_MKT, HERE)
                .add(Tag.LAST_LIQUIDITY_IND, liquidity)
                .add(Tag.MULTI_LEG_REPORTING_TYPE, leg < 0 ? null : LEG)
                .add(Tag.TRADE_NUMBER, trade.number());
        executions.send(traded, Executions.TRADE, execId, more, Outbound.Weight.FILL);
    }

    private void afterFill(Order order) {
        if (!order.isLive()) {
            if (order.cancel != null) {
                executions.refuseChange(
                        order.login, order, false, order.cancel, "Too late: the shares that were away filled");
                order.cancel = null;
            }
            orders.onEnded(order);
        }
    }

    private static Fields last(int qty, long price) {
        return new Fields().add(Tag.LAST_QTY, qty).add(Tag.LAST_PX, Decimals.format(price));
    }
}
