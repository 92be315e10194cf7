package dev.tontine.engine.pricing;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/** The price and lane that an order should have, given the market as it stands. Nothing here changes anything. */
public final class WorkingPrices {
    private static final Rule[] RULE_OF_TYPE = {
        Rule.ORD_1, Rule.ORD_2, Rule.ORD_3, Rule.ORD_4, Rule.ORD_5, Rule.ORD_6, Rule.ORD_7, Rule.OPT_1, Rule.BLK_1
    };

    private WorkingPrices() {}

    /** The rule that defines an order's type. */
    public static Rule ruleOf(Order order) {
        return RULE_OF_TYPE[order.type().ordinal()];
    }

    /** The worst price that an incoming order may take, away quotes aside, or {@link Price#NONE} if it may not trade. */
    public static long takingLimit(Order order) {
        return PriceTest.tested(order, order.is(OrderType.MPL) ? midpoint(order) : order.limit);
    }

    /** Whether resting at a price would lock or cross an away quote. */
    public static boolean locksAway(Order order, long price) {
        BookSide other = order.side.other;
        return other.isWithin(other.awayPrice, price);
    }

    /** The working price of an order or its reserve. */
    static long priceOf(Entry part) {
        Order order = part.order;
        if (part.isIn(Lane.DISPLAYED)) {
            // SHO-6 and SHO-8: with the exception it follows the bid down, but never up.
            long floor = PriceTest.tested(order, order.limit);
            return order.excepted ? Math.min(part.price, floor) : floor;
        }
        BookSide other = order.side.other;
        long price = switch (order.type()) {
            case MPL -> midpoint(order);
            case PL, PNP_BLIND -> noFurtherThan(order, other.awayPrice);
            case BLOCK -> noFurtherThan(order, order.instrument.national(other));
            default -> order.limit;
        };
        return PriceTest.tested(order, price);
    }

    /** The lane for an order or its reserve at its working price. */
    static Lane laneOf(Entry part, long price) {
        Order order = part.order;
        return switch (order.type()) {
            case MARKET -> Lane.MARKET;
            case PL -> Lane.HIDDEN;
            case MPL -> price == Price.NONE ? Lane.UNPRICED : Lane.MIDPOINT;
            case BLOCK -> Lane.BLOCK;
            case PNP_BLIND -> !part.isIn(Lane.DISPLAYED) && locksAway(order, price) ? Lane.HIDDEN : Lane.DISPLAYED;
            default -> part.isReserve() ? Lane.HIDDEN : Lane.DISPLAYED;
        };
    }

    /** The index in which the market's moves will find a resting part, or null if none can move it. */
    static @Nullable Lane indexOf(Entry part) {
        Order order = part.order;
        boolean isShort = order.isShort();
        if (part.isIn(Lane.DISPLAYED)) {
            if (isShort && !order.excepted) {
                return Lane.SHORT_UNEXCEPTED;
            }
            return isShort && part.price > order.limit ? Lane.SHORT_ABOVE_LIMIT : null;
        }
        return switch (order.type()) {
            case PNP_BLIND -> isShort ? Lane.BY_LIMIT_BLIND_SHORT : Lane.BY_LIMIT_BLIND;
            case PL -> isShort ? Lane.BY_LIMIT_PL_SHORT : Lane.BY_LIMIT_PL;
            case MPL -> isShort ? Lane.BY_LIMIT_MPL_SHORT : Lane.BY_LIMIT_MPL;
            case BLOCK -> isShort ? Lane.BY_LIMIT_BLOCK_SHORT : Lane.BY_LIMIT_BLOCK;
            default -> isShort ? Lane.BY_LIMIT_OTHER_SHORT : null;
        };
    }

    static boolean isMisplaced(Entry part) {
        long price = priceOf(part);
        return price != part.price || !part.isIn(laneOf(part, price));
    }

    private static long noFurtherThan(Order order, long bound) {
        return order.side.other.isWithin(bound, order.limit) ? bound : order.limit;
    }

    /** ORD-7. */
    private static long midpoint(Order order) {
        Instrument equity = order.instrument;
        long bid = equity.national(equity.bids);
        long offer = equity.national(equity.asks);
        if (bid == Price.NONE || offer <= bid) {
            return Price.NONE;
        }
        long midpoint = (bid + offer) / 2;
        return order.side.other.isWithin(midpoint, order.limit) ? midpoint : Price.NONE;
    }
}
