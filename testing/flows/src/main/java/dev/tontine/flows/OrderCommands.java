package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;

/** New lit orders, cancels and replaces. */
final class OrderCommands {
    private static final int NO_QTY = NewOrderEncoder.showNullValue();
    private static final List<SelfTradeMode> MODIFIERS =
            List.of(SelfTradeMode.NEWEST, SelfTradeMode.OLDEST, SelfTradeMode.DECREMENT, SelfTradeMode.BOTH);

    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;
    private final boolean plain;
    private final OrderInstructions addedTerms;
    private final WeightedChoice<OrderType> types;
    private final WeightedChoice<TimeInForce> lifetimes;
    private final WeightedChoice<Boolean> marksSelfTrades;
    private final WeightedChoice<Boolean> hasReserve;

    OrderCommands(SeededRandom dice, Universe cast, LiveOrders ledger, Profile profile) {
        this.dice = dice;
        this.cast = cast;
        this.ledger = ledger;
        plain = profile == Profile.PLAIN;
        addedTerms = new OrderInstructions(dice, cast);
        types = new WeightedChoice<OrderType>(dice).add(8, OrderType.LIMIT).add(2, OrderType.MARKET);
        lifetimes = new WeightedChoice<TimeInForce>(dice)
                .add(12, TimeInForce.DAY)
                .add(4, TimeInForce.GTC)
                .add(2, TimeInForce.IOC)
                .add(2, TimeInForce.FOK);
        marksSelfTrades = new WeightedChoice<Boolean>(dice).add(2, false).add(plain ? 0 : 2, true);
        hasReserve = new WeightedChoice<Boolean>(dice).add(4, false).add(1, true);
        if (!plain) {
            types.add(3, OrderType.PNP)
                    .add(3, OrderType.PNP_BLIND)
                    .add(2, OrderType.PNP_LIGHT)
                    .add(2, OrderType.PL)
                    .add(2, OrderType.MPL);
            lifetimes.add(1, TimeInForce.OPEN).add(cast.hasRules2 ? 3 : 1, TimeInForce.CLOSE);
        }
    }

    FlowCommand newOrder() {
        Instrument instrument = cast.instrument();
        boolean equityKeys = (!plain && !instrument.option) || (dice.slips() && dice.percent(30));
        OrderType type = type(instrument);
        TimeInForce tif = lifetime(instrument, type);
        Side side = cast.side(equityKeys);
        LiveOrders.LiveOrder order =
                new LiveOrders.LiveOrder(instrument, cast.firm(), cast.nextId(), side, type != OrderType.MARKET);
        if (dice.slips() && !ledger.live().isEmpty()) {
            order = dice.oneOf(ledger.live());
        }
        ledger.add(order);
        boolean canShow = type == OrderType.LIMIT || type == OrderType.PNP;
        boolean canSweep = type == OrderType.PNP || (type == OrderType.LIMIT && tif == TimeInForce.IOC);
        boolean customer = dice.percent(35) && (!cast.marketMakers.contains(order.firm()) || dice.slips());
        int qty = instrument.qty();
        CommandBuffer draft = new CommandBuffer();
        NewOrderEncoder encoder = new NewOrderEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .firm(order.firm())
                .id(order.id())
                .price(type == OrderType.MARKET && !dice.slips() ? ABSENT : instrument.limit(side))
                .qty(qty)
                .show(hasReserve.pick() && (canShow || dice.slips()) ? Math.max(1, qty / dice.between(1, 5)) : NO_QTY)
                .side(side)
                .orderType(type)
                .tif(tif)
                .stp(equityKeys && marksSelfTrades.pick() ? dice.oneOf(MODIFIERS) : SelfTradeMode.NONE)
                .iso(CommandBuffer.flag(dice.percent(25) && (canSweep ? !plain : dice.slips())))
                .locate(cast.locate(side))
                .ssr(equityKeys && dice.percent(8) ? ShortSaleHandling.REJECT : ShortSaleHandling.REPRICE)
                .capacity(customer ? Capacity.CUSTOMER : Capacity.FIRM)
                .directed(dice.percent(30) && (instrument.option || dice.slips()) ? dice.oneOf(cast.marketMakers) : "");
        if (cast.hasRules2) {
            addedTerms.addTo(encoder, instrument);
        }
        return draft.fromTrader(order.firm(), encoder.encodedLength());
    }

    private OrderType type(Instrument instrument) {
        OrderType type = types.pick();
        boolean fits = switch (type) {
            case PL, MPL -> !instrument.option;
            case PNP_LIGHT -> instrument.option;
            default -> true;
        };
        return fits || dice.slips() ? type : OrderType.LIMIT;
    }

    private TimeInForce lifetime(Instrument instrument, OrderType type) {
        TimeInForce tif = lifetimes.pick();
        boolean joinsAuctions = type == OrderType.LIMIT || type == OrderType.MARKET;
        boolean fits = switch (tif) {
            case GTC -> type != OrderType.MARKET;
            case IOC, FOK -> type != OrderType.PL;
            case OPEN -> joinsAuctions;
            case CLOSE -> joinsAuctions && !instrument.option;
            default -> true;
        };
        return fits || dice.slips() ? tif : TimeInForce.DAY;
    }

    FlowCommand cancel() {
        return ledger.live().isEmpty() ? newOrder() : cancel(dice.percent(35));
    }

    /** Cancels some or all of one of the live orders, of which there must be one. */
    FlowCommand cancel(boolean partly) {
        LiveOrders.LiveOrder order = dice.oneOf(ledger.live());
        if (!partly) {
            ledger.remove(order.id());
        }
        CommandBuffer draft = new CommandBuffer();
        CancelOrderEncoder encoder = new CancelOrderEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(order.firm())
                .id(partly && dice.slips() ? cast.nextId() : order.id())
                .qty(partly ? order.instrument().qty() : NO_QTY);
        return draft.fromTrader(order.firm(), encoder.encodedLength());
    }

    FlowCommand replace() {
        if (ledger.live().isEmpty()) {
            return newOrder();
        }
        LiveOrders.LiveOrder order = dice.oneOf(ledger.live());
        Instrument instrument = order.instrument();
        boolean remarks = !plain && !instrument.option && order.side() != Side.BUY && dice.percent(45);
        Side side = remarks || dice.slips() ? cast.sellMarking() : Side.NULL_VAL;
        boolean moves = (order.priced() || dice.slips()) && dice.percent(remarks ? 15 : 55);
        int qty = dice.percent(35) ? instrument.qty() : NO_QTY;
        int leaves = (qty == NO_QTY || dice.slips()) && dice.percent(30) ? instrument.qty() : NO_QTY;
        CommandBuffer draft = new CommandBuffer();
        ReplaceOrderEncoder encoder = new ReplaceOrderEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(order.firm())
                .id(order.id())
                .price(moves ? instrument.limit(order.side()) : ABSENT)
                .qty(qty)
                .leaves(leaves != NO_QTY && dice.percent(8) ? 0 : leaves)
                .side(side)
                .locate(remarks && dice.percent(90) ? Flag.YES : Flag.NULL_VAL);
        return draft.fromTrader(order.firm(), encoder.encodedLength());
    }
}
