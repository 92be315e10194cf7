package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Where each type of order works: ORD-4, ORD-6, ORD-7, BLK-1 and SHO-6. */
final class WorkingPrices {
    private WorkingPrices() {}

    /** Recomputes lit buys, then lit sells, then the orders that follow the NBBO. */
    static void recompute(Market market, Predicate<Order> which) {
        List<Order> orders = market.inTimeOrder(order -> order.inBook() && which.test(order));
        for (Order order : orders.stream()
                .sorted(Comparator.comparingInt(WorkingPrices::pass))
                .toList()) {
            Order before = order.clone();
            work(market, order);
            boolean reserveMoved = order.reserve() > 0 && order.reservePrice != before.reservePrice;
            if (order.price != before.price || order.displayed != before.displayed || reserveMoved) {
                market.events().placed(market, order, Placement.REPRICED, ruleBehindMove(market, before, order));
            }
        }
    }

    private static int pass(Order order) {
        return order.type == OrderType.MPL || order.type == OrderType.BLOCK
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
        return order.direction().tighter(order.limit, market.test.floor(order));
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
        return failsTest || !order.direction().reaches(order.limit, midpoint) ? ABSENT : midpoint;
    }

    /** Refills the shown parts that are used up, in the order in which they ran out (ORD-8). */
    static void refill(Market market) {
        for (Direction direction : Direction.values()) {
            List<Order> usedUp = market.orders.stream()
                    .filter(order ->
                            order.inBook() && order.displayed && order.shown == 0 && order.direction() == direction)
                    .sorted(Comparator.comparingLong(order -> order.lastShownTrade))
                    .toList();
            for (Order order : usedUp) {
                order.shownTime = ++market.venue.clock;
                display(market, order, order.reservePrice);
                market.events().placed(market, order, Placement.REFILLED, Rule.ORD_8);
            }
        }
    }
}
