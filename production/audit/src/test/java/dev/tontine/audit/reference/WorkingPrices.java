package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Where each type of order works: ORD-4, ORD-6, ORD-7, BLK-1 and SHO-6. */
final class WorkingPrices {
    private WorkingPrices() {}

    static void recompute(Market market) {
        recompute(market, order -> true, order -> fixPeg(market, order));
    }

    /** Only short orders move, and no peg's bound does. */
    static void onTrigger(Market market) {
        recompute(market, order -> order.side == Side.SHORT, order -> {});
    }

    /** ORD-14. */
    static void fixPeg(Market market, Order order) {
        if (!order.isPeg()) {
            return;
        }
        Direction direction = order.direction();
        long offer = market.nationalBest(Direction.SELL);
        boolean locked = offer != ABSENT && market.nationalBest(Direction.BUY) >= offer;
        long quote = market.nationalBest(order.type == OrderType.PEG_PRIMARY ? direction : direction.opposite());
        long offset = order.pegOffset == ABSENT ? 0 : order.pegOffset;
        order.pegBound = ABSENT;
        if (quote != ABSENT && !locked) {
            long bound = direction == Direction.BUY ? market.roundDown(quote - offset) : market.roundUp(quote + offset);
            order.pegBound = Checks.isPrice(bound) ? bound : ABSENT;
        }
    }

    static boolean lacksPegPrice(Order order) {
        return order.isPeg() && order.pegBound == ABSENT;
    }

    /** Its limit, band and peg. */
    static long limitInForce(Market market, Order order) {
        return order.direction().tighter(Bands.limitOf(market, order), order.pegBound);
    }

    /** Recomputes lit buys, then lit sells, then the orders that follow the NBBO. */
    private static void recompute(Market market, Predicate<Order> which, Consumer<Order> first) {
        List<Order> orders = market.inTimeOrder(order -> order.inBook() && which.test(order));
        for (Order order : orders.stream()
                .sorted(Comparator.comparingInt(WorkingPrices::pass))
                .toList()) {
            Order before = order.clone();
            first.accept(order);
            work(market, order);
            boolean reserveMoved = order.reserve() > 0 && order.reservePrice != before.reservePrice;
            if (order.price != before.price || order.displayed != before.displayed || reserveMoved) {
                market.events().placed(market, order, Placement.REPRICED, ruleBehindMove(market, before, order));
            }
        }
    }

    private static int pass(Order order) {
        return order.type == OrderType.MPL || order.type == OrderType.BLOCK || order.isPeg()
                ? 2
                : order.direction().ordinal();
    }

    private static Rule ruleBehindMove(Market market, Order before, Order order) {
        if (!market.test.covers(order)) {
            return order.typeRule();
        }
        return before.displayed && !before.hasDisplayedException && order.price != before.price
                ? Rule.SHO_8
                : Rule.SHO_6;
    }

    /** The limit within which an order trades as it comes in, away quotes aside. */
    static long limitUnderTest(Market market, Order order) {
        return market.test.raise(order, limitInForce(market, order));
    }

    /** Sets the prices and the display of an order in the book. */
    static void work(Market market, Order order) {
        Direction direction = order.direction();
        long limit = limitUnderTest(market, order);
        long awayPrice = market.bestAway(direction.opposite());
        order.reservePrice = limit;
        if (order.displayed) {
            followDown(market, order, limit);
            return;
        }
        switch (order.type) {
            case MARKET -> order.price = limit;
            case PL -> order.price = direction.tighter(limit, awayPrice);
            case PEG_PRIMARY, PEG_MARKET ->
                order.price = lacksPegPrice(order) ? ABSENT : direction.tighter(limit, awayPrice);
            case MPL -> order.price = midpoint(market, order);
            case BLOCK -> order.price = direction.tighter(limit, market.nationalBest(direction.opposite()));
            default -> {
                if (order.type == OrderType.PNP_BLIND && direction.reaches(limit, awayPrice)) {
                    order.price = awayPrice;
                } else {
                    display(market, order, limit);
                }
            }
        }
    }

    private static void followDown(Market market, Order order, long limit) {
        if (!market.test.covers(order) || order.shown == 0) {
            return;
        }
        if (!order.hasDisplayedException && order.price <= market.test.bid()) {
            order.price = limit;
            order.hasDisplayedException = true;
        }
        order.price = Math.min(order.price, limit);
    }

    static void display(Market market, Order order, long price) {
        order.displayed = true;
        order.shown = order.fullShow();
        order.price = price;
        firstDisplay(market, order);
    }

    /** SHO-8. */
    static void firstDisplay(Market market, Order order) {
        order.hasDisplayedException = order.price > market.test.bid();
    }

    static long midpoint(Market market, Order order) {
        long bid = market.nationalBest(Direction.BUY);
        long offer = market.nationalBest(Direction.SELL);
        if (bid == ABSENT || offer == ABSENT || bid >= offer) {
            return ABSENT;
        }
        long midpoint = (bid + offer) / 2;
        boolean failsTest = market.test.covers(order) && midpoint <= market.test.bid();
        return failsTest || !order.direction().reaches(Bands.limitOf(market, order), midpoint) ? ABSENT : midpoint;
    }

    /** Refills the shown parts that are used up, in the order in which they ran out (ORD-8). */
    static void refill(Market market) {
        for (Direction direction : Direction.values()) {
            List<Order> usedUp = market.orders.stream()
                    .filter(order -> order.inBook()
                            && order.displayed
                            && order.shown < market.lot
                            && order.reserve() > 0
                            && order.direction() == direction)
                    .sorted(Comparator.comparingLong(order -> order.lastShownTrade))
                    .toList();
            for (Order order : usedUp) {
                Rule rule = order.shown == 0 ? Rule.ORD_8 : Rule.LOT_1;
                order.shownTime = ++market.venue.clock;
                display(market, order, order.reservePrice);
                market.events().placed(market, order, Placement.REFILLED, rule);
            }
        }
    }
}
