package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.flows.LiveOrders.LiveOrder;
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

    private final SeededRandom random;
    private final Universe universe;
    private final LiveOrders orders;
    private final boolean plain;
    private final OrderInstructions instructions;
    private final WeightedChoice<OrderType> types;
    private final WeightedChoice<TimeInForce> timesInForce;
    private final WeightedChoice<Boolean> marksSelfTrades;
    private final WeightedChoice<Boolean> hasReserve;

    OrderCommands(SeededRandom random, Universe universe, LiveOrders orders, Profile profile) {
        this.random = random;
        this.universe = universe;
        this.orders = orders;
        plain = profile == Profile.PLAIN;
        instructions = new OrderInstructions(random, universe);
        types = new WeightedChoice<OrderType>(random).add(8, OrderType.LIMIT).add(2, OrderType.MARKET);
        timesInForce = new WeightedChoice<TimeInForce>(random)
                .add(12, TimeInForce.DAY)
                .add(4, TimeInForce.GTC)
                .add(2, TimeInForce.IOC)
                .add(2, TimeInForce.FOK);
        marksSelfTrades = new WeightedChoice<Boolean>(random).add(2, false).add(plain ? 0 : 2, true);
        hasReserve = new WeightedChoice<Boolean>(random).add(4, false).add(1, true);
        if (!plain) {
            types.add(3, OrderType.PNP)
                    .add(3, OrderType.PNP_BLIND)
                    .add(2, OrderType.PNP_LIGHT)
                    .add(2, OrderType.PL)
                    .add(2, OrderType.MPL);
            timesInForce.add(1, TimeInForce.OPEN).add(universe.hasRules2 ? 3 : 1, TimeInForce.CLOSE);
        }
    }

    FlowCommand newOrder() {
        Instrument instrument = universe.instrument();
        boolean equityTerms = (!plain && !instrument.option) || (random.makesMistake() && random.percent(30));
        OrderType type = type(instrument);
        TimeInForce tif = timeInForce(instrument, type);
        Side side = universe.side(equityTerms);
        LiveOrder order = new LiveOrder(instrument, universe.firm(), universe.nextId(), side, type != OrderType.MARKET);
        if (random.makesMistake() && !orders.live.isEmpty()) {
            order = random.oneOf(orders.live);
        }
        orders.add(order);
        boolean canShow = type == OrderType.LIMIT || type == OrderType.PNP;
        boolean canSweep = type == OrderType.PNP || (type == OrderType.LIMIT && tif == TimeInForce.IOC);
        boolean customer =
                random.percent(35) && (!universe.marketMakers.contains(order.firm()) || random.makesMistake());
        int qty = instrument.qty();
        NewOrderEncoder encoder = Encoders.start(new NewOrderEncoder())
                .symbol(instrument.symbolToSend())
                .firm(order.firm())
                .id(order.id())
                .price(type == OrderType.MARKET && !random.makesMistake() ? ABSENT : instrument.limit(side))
                .qty(qty)
                .show(
                        hasReserve.pick() && (canShow || random.makesMistake())
                                ? Math.max(1, qty / random.between(1, 5))
                                : NO_QTY)
                .side(side)
                .orderType(type)
                .tif(tif)
                .stp(equityTerms && marksSelfTrades.pick() ? random.oneOf(MODIFIERS) : SelfTradeMode.NONE)
                .iso(Encoders.flag(random.percent(25) && (canSweep ? !plain : random.makesMistake())))
                .locate(universe.locate(side))
                .ssr(equityTerms && random.percent(8) ? ShortSaleHandling.REJECT : ShortSaleHandling.REPRICE)
                .capacity(customer ? Capacity.CUSTOMER : Capacity.FIRM)
                .directed(
                        random.percent(30) && (instrument.option || random.makesMistake())
                                ? random.oneOf(universe.marketMakers)
                                : "");
        if (universe.hasRules2) {
            instructions.addTo(encoder, instrument);
        }
        return Encoders.fromTrader(order.firm(), encoder);
    }

    private OrderType type(Instrument instrument) {
        OrderType type = types.pick();
        boolean fits = switch (type) {
            case PL, MPL -> !instrument.option;
            case PNP_LIGHT -> instrument.option;
            default -> true;
        };
        return fits || random.makesMistake() ? type : OrderType.LIMIT;
    }

    private TimeInForce timeInForce(Instrument instrument, OrderType type) {
        TimeInForce tif = timesInForce.pick();
        boolean joinsAuctions = type == OrderType.LIMIT || type == OrderType.MARKET;
        boolean fits = switch (tif) {
            case GTC -> type != OrderType.MARKET;
            case IOC, FOK -> type != OrderType.PL;
            case OPEN -> joinsAuctions;
            case CLOSE -> joinsAuctions && !instrument.option;
            default -> true;
        };
        return fits || random.makesMistake() ? tif : TimeInForce.DAY;
    }

    FlowCommand cancel() {
        return orders.live.isEmpty() ? newOrder() : cancel(random.percent(35));
    }

    /** Cancels all or part of a random live order. There must be at least one live order. */
    FlowCommand cancel(boolean partly) {
        LiveOrder order = random.oneOf(orders.live);
        if (!partly) {
            orders.remove(order.id());
        }
        CancelOrderEncoder encoder = Encoders.start(new CancelOrderEncoder())
                .firm(order.firm())
                .id(partly && random.makesMistake() ? universe.nextId() : order.id())
                .qty(partly ? order.instrument().qty() : NO_QTY);
        return Encoders.fromTrader(order.firm(), encoder);
    }

    FlowCommand replace() {
        if (orders.live.isEmpty()) {
            return newOrder();
        }
        LiveOrder order = random.oneOf(orders.live);
        Instrument instrument = order.instrument();
        boolean changesMarking = !plain && !instrument.option && order.side() != Side.BUY && random.percent(45);
        Side side = changesMarking || random.makesMistake() ? universe.sellMarking() : Side.NULL_VAL;
        boolean moves = (order.priced() || random.makesMistake()) && random.percent(changesMarking ? 15 : 55);
        int qty = random.percent(35) ? instrument.qty() : NO_QTY;
        int leaves = (qty == NO_QTY || random.makesMistake()) && random.percent(30) ? instrument.qty() : NO_QTY;
        ReplaceOrderEncoder encoder = Encoders.start(new ReplaceOrderEncoder())
                .firm(order.firm())
                .id(order.id())
                .price(moves ? instrument.limit(order.side()) : ABSENT)
                .qty(qty)
                .leaves(leaves != NO_QTY && random.percent(8) ? 0 : leaves)
                .side(side)
                .locate(changesMarking && random.percent(90) ? Flag.YES : Flag.NULL_VAL);
        return Encoders.fromTrader(order.firm(), encoder);
    }
}
