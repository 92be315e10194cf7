package dev.tontine.engine.shortsale;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;

/** What the short-sale price test means for one order's price. */
public final class ShortSalePriceRule {
    private static final long MOVABLE = Lane.PEGS
            | Lane.setOf(
                    Lane.BY_LIMIT_PL_SHORT,
                    Lane.BY_LIMIT_BLOCK_SHORT,
                    Lane.BY_LIMIT_OTHER_SHORT,
                    Lane.SHORT_ABOVE_LIMIT);

    private ShortSalePriceRule() {}

    public static boolean appliesTo(Order order) {
        return order.instrument.isShortSaleRestricted() && order.isShort();
    }

    /** The national best bid as SHO-5 reads it: away bids as sent, and the last that stood while there is none. */
    public static long nbb(Instrument equity) {
        long nbb = standingNbb(equity);
        if (nbb > equity.shortSaleBidFloor) {
            return nbb;
        }
        return Math.max(nbb != Price.NONE ? nbb : equity.lastNbb, equity.shortSaleBidFloor);
    }

    public static void rememberNbb(Instrument equity) {
        equity.lastNbb = nbb(equity);
    }

    /** SHO-5: the Permitted Price, one tick above the NBB. There is none if there has never been a bid. */
    public static long permittedPrice(Instrument equity, long nbb) {
        return nbb == Price.NONE ? Price.NONE : equity.tickAbove(nbb);
    }

    /** The Permitted Price, or {@link Price#NONE} if the test is off. */
    public static long permittedPrice(Instrument equity) {
        return equity.isShortSaleRestricted() ? permittedPrice(equity, nbb(equity)) : Price.NONE;
    }

    /** SHO-9: the Permitted Price before the current command, or {@link Price#NONE} if the test is off. */
    public static long permittedPriceBefore(Instrument equity) {
        return equity.isShortSaleRestricted() ? permittedPrice(equity, equity.lastNbb) : Price.NONE;
    }

    /** SHO-6: an order's working price after the price test, given its price without the test. */
    public static long adjust(Order order, long price) {
        return appliesTo(order) ? adjust(order, price, nbb(order.instrument)) : price;
    }

    /** SHO-6: the working price of a short order under the test, against a given NBB. */
    public static long adjust(Order order, long price, long nbb) {
        if (price > nbb || price == Price.NONE) {
            return price;
        }
        return order.isMidpoint() ? Price.NONE : permittedPrice(order.instrument, nbb);
    }

    /** SHO-8: whether a short order first displayed now at this price has the exception. */
    public static boolean earnsException(Instrument equity, long price) {
        return price > nbb(equity);
    }

    /** SHO-1: whether an order is a short sale with no locate. */
    public static boolean lacksLocate(long terms) {
        return Terms.isShortSaleWithoutLocate(terms);
    }

    /** SHO-1, for a cross or a commitment, which has a side but no {@link Terms}. */
    public static boolean lacksLocate(Side side, boolean located) {
        return lacksLocate(Terms.of(side, OrderType.LIMIT, located));
    }

    /** SHO-7: whether an order is rejected rather than re-priced. */
    public static boolean rejects(Instrument equity, long terms, long limit) {
        if (!equity.isShortSaleRestricted() || !Terms.isShort(terms)) {
            return false;
        }
        boolean pnpIso = Terms.type(terms) == OrderType.PNP && Terms.isIso(terms);
        return Terms.rejectsUnderShortSaleTest(terms) || (pnpIso && limit <= nbb(equity));
    }

    /** SHO-7: whether the price test rejects a cross. */
    public static boolean rejectsCross(Instrument equity, Side seller, long price) {
        return equity.isShortSaleRestricted() && seller == Side.SHORT && price <= nbb(equity);
    }

    /** Whether the test holds an order, or its reserve, away from where it would otherwise work. */
    public static boolean isRepriced(Order order) {
        return appliesTo(order) && isAboveLimit(order);
    }

    /** SHO-10: whether marking a resting order short would have it re-priced. */
    public static boolean wouldRepriceAsShort(Order order) {
        Instrument equity = order.instrument;
        if (!equity.isShortSaleRestricted() || !order.isResting() || order.isMidpoint()) {
            return false;
        }
        return order.limitInForce() != Price.NONE && order.limitInForce() <= nbb(equity);
    }

    /** The orders that stood re-priced when the test ended, in time order. */
    public static List<Order> repricedOrders(Instrument equity) {
        List<Order> orders = new ArrayList<>();
        for (long lanes = equity.asks.occupied(MOVABLE); lanes != 0; lanes &= lanes - 1) {
            for (Entry at = equity.asks.first(Lane.firstOf(lanes)); at != null; at = equity.asks.after(at)) {
                orders.add(at.order);
            }
        }
        return orders.stream()
                .filter(ShortSalePriceRule::isAboveLimit)
                .distinct()
                .sorted(OrderList.BY_TIME)
                .toList();
    }

    private static boolean isAboveLimit(Order order) {
        if (!order.isResting() || order.isMidpoint()) {
            return false;
        }
        Entry reserve = order.reserve();
        long limit = order.limitInForce();
        return order.isIn(Lane.MARKET) || order.price > limit || (reserve != null && reserve.price > limit);
    }

    private static long standingNbb(Instrument equity) {
        return Math.max(equity.away.bestBidAsSent(), equity.isTrading() ? equity.bids.displayedPrice() : Price.NONE);
    }
}
