package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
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
    /** What is kept of a fill in case of a bust: the leg's index or -1, the size, the price and the OrdStatus reported. */
    static final int[] KEPT_TAGS = {Tag.NO_LEGS, Tag.LAST_QTY, Tag.LAST_PX, Tag.ORD_STATUS};

    private static final char ADDED = '1';
    private static final char REMOVED = '2';
    private static final char ROUTED = '3';
    private static final String LEG = "2";
    private static final int NO_LEG = -1;
    private static final Text TOO_LATE = Text.of("Too late: the shares that were away filled");

    private final LedgerSettings settings;
    private final Orders orders;
    private final Executions executions;
    private final OrderLifecycle lifecycle;
    private final OrderKey key = new OrderKey();
    private final Text execId = new Text();
    private final Fields kept = new Fields();

    Fills(LedgerSettings settings, Orders orders, Executions executions, OrderLifecycle lifecycle) {
        this.settings = settings;
        this.orders = orders;
        this.executions = executions;
        this.lifecycle = lifecycle;
    }

    static int ratioOf(Order leg) {
        return (int) leg.terms.number(Tag.LEG_RATIO_QTY);
    }

    void onTrade(TradeDecoder trade, @Nullable Request cause) {
        key.readFrom(trade, TradeDecoder.buyFirmEncodingOffset(), TradeDecoder.buyEncodingOffset());
        if (trade.book() == BookKind.CROSS || trade.book() == BookKind.BASKET) {
            onCross(trade, cause != null && cause.targets(key) ? cause : null);
        } else {
            onSide(trade, Taker.BUY, trade.buyLeaves());
            key.readFrom(trade, TradeDecoder.sellFirmEncodingOffset(), TradeDecoder.sellEncodingOffset());
            onSide(trade, Taker.SELL, trade.sellLeaves());
        }
    }

    void onAwayFill(AwayFillDecoder fill) {
        Order order = lifecycle.findOrPlaceholder(key.readFrom(fill), Side.NULL_VAL);
        if (order != null) {
            order.away = Math.max(0, order.away - fill.qty());
            order.fill(fill.qty(), fill.price(), fill.leaves());
            // If every share has filled, the cancel has come too late.
            order.cancelPending &= order.isLive() || order.cancelledQty > 0;
            Fields extra = last(fill.qty(), fill.price())
                    .add(Tag.LAST_MKT, fill.venue())
                    .add(Tag.LAST_LIQUIDITY_IND, ROUTED);
            executions.send(order, Executions.TRADE, executions.nextExecId(order), extra, Outbound.Weight.FILL);
            afterFill(order);
        }
    }

    void onBust(BustedDecoder bust) {
        for (Taker side : List.of(Taker.BUY, Taker.SELL)) {
            Order order = orders.takeFill(execIdOf('T', bust.trade(), side), kept);
            if (order != null) {
                int leg = (int) kept.number(Tag.NO_LEGS);
                int qty = (int) kept.number(Tag.LAST_QTY);
                Order traded = leg == NO_LEG ? order : order.legs.get(leg);
                traded.bust(qty, kept.number(Tag.LAST_PX));
                OrderStore.onChanged(order);
                Fields extra = last(qty, kept.number(Tag.LAST_PX))
                        .add(Tag.EXEC_REF_ID, execId)
                        .add(Tag.MULTI_LEG_REPORTING_TYPE, leg == NO_LEG ? null : LEG)
                        .add(Tag.TRADE_NUMBER, bust.trade())
                        .add(Dialect.FILL_STATUS, kept, kept.indexOf(Tag.ORD_STATUS));
                executions.send(
                        traded, Executions.BUST, execIdOf('X', bust.trade(), side), extra, Outbound.Weight.FILL);
            }
        }
    }

    private void onSide(TradeDecoder trade, Taker side, int leaves) {
        Order order = key.firm.isEmpty()
                ? null
                : lifecycle.findOrPlaceholder(key, side == Taker.BUY ? Side.BUY : trade.sellSide());
        if (order != null && order.legs.isEmpty()) {
            report(trade, side, order, NO_LEG, leaves);
            afterFill(order);
        } else if (order != null) {
            onLeg(trade, side, order);
        }
    }

    private void onLeg(TradeDecoder trade, Taker side, Order complex) {
        OrderStore.onChanged(complex);
        long units = Long.MAX_VALUE;
        long net = 0;
        for (int i = 0; i < complex.legs.size(); i++) {
            Order leg = complex.legs.get(i);
            if (leg.key.symbol.equals(key.symbol)) {
                report(trade, side, complex, i, leg.leaves - trade.qty());
            }
            units = Math.min(units, (leg.filled + leg.busted) / ratioOf(leg));
            net += leg.side == FixValues.side(Side.BUY) ? leg.value : -leg.value;
        }
        if (units > complex.filled) {
            int open = (int) (complex.leaves - (units - complex.filled));
            complex.filled = units;
            complex.value = net;
            complex.setLeaves(open);
            // The legs' reports carry the fills, so the complex order's own report has a LastQty of 0.
            if (open == 0 || (!settings.isV1() && areInRatio(complex))) {
                executions.send(
                        complex, Executions.TRADE, executions.nextExecId(complex), last(0, 0), Outbound.Weight.FILL);
                afterFill(complex);
            }
        }
    }

    /** Whether all legs have filled the same units. They differ while one execution's trades are still arriving. */
    private static boolean areInRatio(Order complex) {
        return complex.legs.stream().allMatch(leg -> leg.filled + leg.busted == complex.filled * ratioOf(leg));
    }

    /** A cross's only event is its trade, so each side is acknowledged and filled here. */
    private void onCross(TradeDecoder trade, @Nullable Request cause) {
        if (cause == null && !settings.dropCopy) {
            return;
        }
        for (Taker side : List.of(Taker.BUY, Taker.SELL)) {
            Side marking = side == Taker.BUY ? Side.BUY : trade.sellSide();
            Order order = cause == null ? lifecycle.externalOrder(key, marking) : takeSide(cause, side);
            order.side = FixValues.side(marking);
            order.price = trade.price();
            order.setLeaves(trade.qty());
            // The two sides share an id, and so a count of events.
            order.events = side == Taker.BUY ? 0 : 1;
            orders.add(order);
            executions.send(order, Executions.NEW, executions.extra());
            report(trade, side, order, NO_LEG, 0);
            orders.onEnded(order);
        }
    }

    /** Removes one side's order from a cross request, the buyer's first. A NewOrderSingle's order serves for both. */
    private Order takeSide(Request cross, Taker side) {
        Order first = cross.orders.get(0);
        if (side == Taker.BUY && cross.orders.size() == 1) {
            Order seller = orders.create(first.key, first.login);
            seller.terms.addAll(first.terms);
            cross.orders.add(seller.takeTerms());
        } else if (side == Taker.BUY && first.side != FixValues.side(Side.BUY)) {
            return cross.orders.remove(1);
        }
        return cross.orders.remove(0);
    }

    private void report(TradeDecoder trade, Taker side, Order order, int leg, int leaves) {
        Order traded = leg == NO_LEG ? order : order.legs.get(leg);
        traded.fill(trade.qty(), trade.price(), leaves);
        kept.clear()
                .add(Tag.NO_LEGS, leg)
                .add(Tag.LAST_QTY, trade.qty())
                .add(Tag.LAST_PX, trade.price())
                .add(Tag.ORD_STATUS, traded.status);
        orders.keepFill(execIdOf('T', trade.number(), side), order, kept);
        Fields extra = last(trade.qty(), trade.price()).add(Tag.LAST_MKT, FixValues.VENUE);
        if (trade.taker() != Taker.NONE) {
            extra.add(Tag.LAST_LIQUIDITY_IND, trade.taker() == side ? REMOVED : ADDED);
        }
        extra.add(Tag.MULTI_LEG_REPORTING_TYPE, leg == NO_LEG ? null : LEG).add(Tag.TRADE_NUMBER, trade.number());
        executions.send(traded, Executions.TRADE, execId, extra, Outbound.Weight.FILL);
    }

    private void afterFill(Order order) {
        if (order.isLive()) {
            return;
        } else if (order.cancelledQty > 0) {
            lifecycle.endCancelled(order, executions.extra(), order.cancel);
            return;
        } else if (order.cancel != null) {
            executions.rejectCancelOrReplace(order.login, order.key.firm, order, false, order.cancel, TOO_LATE);
            order.cancel = null;
        }
        orders.onEnded(order);
    }

    private Text execIdOf(char kind, long tradeNumber, Taker side) {
        return execId.clear().append(kind).appendNumber(tradeNumber).append(side == Taker.BUY ? 'B' : 'S');
    }

    private Fields last(int qty, long price) {
        return executions.extra().add(Tag.LAST_QTY, qty).addPrice(Tag.LAST_PX, price);
    }
}
