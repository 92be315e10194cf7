package dev.tontine.engine.pricing;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/** The price and lane that an order should have, given the market as it stands. Nothing here changes anything. */
public final class WorkingPrices {
    private static final Rule[] RULE_OF_TYPE = {
        Rule.ORD_1,
        Rule.ORD_2,
        Rule.ORD_3,
        Rule.ORD_4,
        Rule.ORD_5,
        Rule.ORD_6,
        Rule.ORD_7,
        Rule.OPT_1,
        Rule.BLK_1,
        Rule.ORD_14,
        Rule.ORD_14
    };

    private static final int FOLLOWING_THE_MARKET =
            Terms.setOf(OrderType.PNP_BLIND, OrderType.PL, OrderType.MPL, OrderType.BLOCK);
    private static final int DISPLAYED_AT_ONCE =
            Terms.setOf(OrderType.LIMIT, OrderType.PNP, OrderType.PNP_LIGHT, OrderType.QUOTE);

    private WorkingPrices() {}

    /** The rule that defines an order's type. */
    public static Rule ruleOf(Order order) {
        return RULE_OF_TYPE[Terms.typeValue(order.terms)];
    }

    /**
     * The worst price that an incoming order may take, away quotes and the price test aside, or {@link Price#NONE} if it
     * may not trade.
     */
    public static long reachOf(Order order) {
        if (order.discretion() != Price.NONE) {
            return order.side.withinBand(order.discretion());
        }
        return order.isMidpoint() ? midpoint(order) : order.limitInForce();
    }

    /** The price at which a displayed order would rest. */
    public static long displayPriceOf(Order order) {
        return ShortSalePriceRule.adjust(order, order.limitInForce());
    }

    /** Whether resting at a price would lock or cross an away quote. */
    public static boolean locksAway(Order order, long price) {
        BookSide other = order.side.other;
        return other.isWithin(other.awayPrice(), price);
    }

    /** The working price of an order or its reserve. */
    static long priceOf(Entry part) {
        Order order = part.order;
        boolean displayed = part.isDisplayed();
        long price =
                ShortSalePriceRule.adjust(order, displayed ? order.limitInForce() : priceBeforeShortSaleTest(order));
        // SHO-6 and SHO-8: an order with the exception follows the bid down, but never up.
        return displayed && order.excepted ? Math.min(part.price, price) : price;
    }

    /** The working price of shares that are not displayed, or not yet. */
    static long undisplayedPriceOf(Order order) {
        return ShortSalePriceRule.adjust(order, priceBeforeShortSaleTest(order));
    }

    /** The lane for an order or its reserve at its working price. */
    static Lane laneOf(Entry part, long price) {
        if (Terms.hasTypeIn(part.order.terms, DISPLAYED_AT_ONCE)) {
            return part.isReserve() ? Lane.HIDDEN : Lane.DISPLAYED;
        }
        return laneByType(part, price);
    }

    /** The index in which the market's moves will find a resting part, or null if none can move it. */
    static @Nullable Lane indexOf(Entry part) {
        Order order = part.order;
        if (!part.isDisplayed()) {
            return indexByType(order);
        } else if (!order.isShort()) {
            return null;
        } else if (!order.excepted) {
            return Lane.SHORT_UNEXCEPTED;
        }
        return part.price > order.limitInForce() ? Lane.SHORT_ABOVE_LIMIT : null;
    }

    static boolean isMisplaced(Entry part) {
        long price = priceOf(part);
        return price != part.price || !part.isIn(laneOf(part, price));
    }

    private static long priceBeforeShortSaleTest(Order order) {
        return Terms.hasTypeIn(order.terms, FOLLOWING_THE_MARKET) ? followedPrice(order) : order.limitInForce();
    }

    private static long followedPrice(Order order) {
        BookSide other = order.side.other;
        if (order.isMidpoint()) {
            return midpoint(order);
        }
        return noFurtherThan(order, order.isBlock() ? order.instrument.national(other) : other.awayPrice());
    }

    private static Lane laneByType(Entry part, long price) {
        return switch (part.order.type()) {
            case MARKET -> Lane.MARKET;
            case MPL -> price == Price.NONE ? Lane.UNPRICED : Lane.MIDPOINT;
            case PEG_PRIMARY, PEG_MARKET -> price == Price.NONE ? Lane.UNPRICED : Lane.HIDDEN;
            case BLOCK -> Lane.BLOCK;
            case PNP_BLIND -> !part.isDisplayed() && locksAway(part.order, price) ? Lane.HIDDEN : Lane.DISPLAYED;
            default -> Lane.HIDDEN;
        };
    }

    private static @Nullable Lane indexByType(Order order) {
        boolean isShort = order.isShort();
        return switch (order.type()) {
            case PNP_BLIND -> isShort ? Lane.BY_LIMIT_BLIND_SHORT : Lane.BY_LIMIT_BLIND;
            case PL -> isShort ? Lane.BY_LIMIT_PL_SHORT : Lane.BY_LIMIT_PL;
            case MPL -> isShort ? Lane.BY_LIMIT_MPL_SHORT : Lane.BY_LIMIT_MPL;
            case BLOCK -> isShort ? Lane.BY_LIMIT_BLOCK_SHORT : Lane.BY_LIMIT_BLOCK;
            default -> isShort ? Lane.BY_LIMIT_OTHER_SHORT : null;
        };
    }

    private static long noFurtherThan(Order order, long bound) {
        long limit = order.limitInForce();
        return order.side.other.isWithin(bound, limit) ? bound : limit;
    }

    /** ORD-7: the NBBO's midpoint, or {@link Price#NONE} if there is none or it is beyond the order's limit. */
    private static long midpoint(Order order) {
        Instrument equity = order.instrument;
        long midpoint = Price.midpoint(equity.national(equity.bids), equity.national(equity.asks));
        return order.side.other.isWithin(midpoint, order.limitInForce()) ? midpoint : Price.NONE;
    }
}
