package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;

/** The life of an incoming order: it queues, or it matches and then rests or is cancelled. */
final class Incoming {
    private Incoming() {}

    /** Admits a new order with a new time. */
    static void accept(Market market, Order order) {
        market.orders.add(order);
        order.login = market.venue.login;
        stamp(market, order);
        market.events().accepted(market, order);
        if (order.tif == TimeInForce.GTT) {
            market.venue.timers.set(order, order.untilNs, () -> {
                market.cancelAll(order, CancelReason.EXPIRED, Rule.ORD_17);
                Settling.settle(market);
            });
        }
        if (order.stop == ABSENT) {
            enter(market, order, order.iso);
        } else {
            order.place = Order.Place.STOP;
            market.events().placed(market, order, Placement.QUEUED, Rule.ORD_16);
        }
    }

    static void stamp(Market market, Order order) {
        order.time = ++market.venue.clock;
        order.shownTime = order.time;
        order.priceBeforeCommand = ABSENT;
    }

    /** Handles an incoming order. A block order needs no auction to rest. */
    static void enter(Market market, Order order, boolean sweep) {
        if (order.type != OrderType.BLOCK && (order.isForAuction() || !market.isContinuous())) {
            queue(market, order, Rule.DAY_1);
        } else {
            process(market, order, sweep);
        }
    }

    static void queue(Market market, Order order, Rule rule) {
        order.leaveBook();
        order.place = Order.Place.QUEUED;
        market.events().placed(market, order, Placement.QUEUED, rule);
    }

    /** The engine takes an order up again. It keeps its time, and is no longer an ISO. */
    static void takeUp(Market market, Order order, Rule rule) {
        order.leaveBook();
        market.events().retaken(market, order, false, rule);
        enter(market, order, false);
    }

    private static void process(Market market, Order order, boolean sweep) {
        WorkingPrices.fixPeg(market, order);
        if (order.type == OrderType.BLOCK) {
            BlockFacility.attempt(market, order);
        } else if (order.tif == TimeInForce.FOK && wouldTrade(market, order, sweep) < order.qty) {
            market.cancel(order, order.qty, CancelReason.FOK, Rule.ORD_8);
        } else if (order.hasMinimum() && wouldTrade(market, order, sweep) < order.minQty) {
            market.cancel(order, order.qty, CancelReason.IOC, Rule.ORD_15);
        } else {
            new Matching(market, order, sweep).runIncoming();
        }
        if (order.qty > 0) {
            restOrCancel(market, order, sweep);
        }
        finish(market);
    }

    static void finish(Market market) {
        WorkingPrices.refill(market);
        WorkingPrices.recompute(market);
    }

    private static int wouldTrade(Market market, Order order, boolean sweep) {
        Market scratch = market.scratch();
        Order trial = scratch.orders.get(market.orders.indexOf(order));
        new Matching(scratch, trial, sweep).runIncoming();
        return trial.filled;
    }

    private static void cancelMarketOrder(Market market, Order order) {
        Direction other = order.direction().opposite();
        if (market.upperBand != ABSENT) {
            boolean byBand = Bands.limitOf(market, order) != order.limit;
            market.cancel(order, order.qty, CancelReason.PRICE_BAND, byBand ? Rule.LULD_2 : Rule.RSK_4);
        } else if (market.lit(other).isEmpty() && market.awaySides(other).isEmpty()) {
            market.cancel(order, order.qty, CancelReason.NO_MARKET, Rule.ORD_2);
        } else {
            market.cancel(order, order.qty, CancelReason.PRICE_BAND, Rule.RSK_4);
        }
    }

    private static void restOrCancel(Market market, Order order, boolean sweep) {
        long limit = WorkingPrices.limitUnderTest(market, order);
        boolean cancelsIfLocking =
                order.type == OrderType.PNP || order.type == OrderType.PNP_LIGHT || order.type == OrderType.QUOTE;
        boolean locks = order.direction()
                .reaches(limit, market.bestAway(order.direction().opposite()));
        if (order.isImmediate()) {
            market.cancel(order, order.qty, CancelReason.IOC, market.test.covers(order) ? Rule.SHO_7 : Rule.ORD_8);
        } else if (order.type == OrderType.MARKET && market.test.floor(order) == ABSENT) {
            cancelMarketOrder(market, order);
        } else if (cancelsIfLocking && locks && !sweep) {
            market.cancel(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_3);
        } else {
            order.place = Order.Place.BOOK;
            WorkingPrices.work(market, order);
            boolean repriced = market.test.standsRepriced(order);
            market.events()
                    .placed(
                            market,
                            order,
                            repriced ? Placement.REPRICED : Placement.RESTED,
                            repriced ? Rule.SHO_6 : order.typeRule());
        }
    }
}
