package dev.tontine.engine.discretion;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Level;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import org.jspecify.annotations.Nullable;

/** ORD-12: a discretionary order rests at its limit, and trades undisplayed as far as its discretionary price. */
public final class Discretion {
    private Discretion() {}

    /** Whether a discretionary price fits a limit: it must lie beyond it. */
    public static boolean fits(BookSide side, long discretion, long limit) {
        return side.isBetter(discretion, limit);
    }

    /** Whether an entering order may route to the best away quote. Routing goes by its limit, not by its discretion. */
    public static boolean mayRoute(Order order) {
        BookSide other = order.side.other;
        return order.discretion() == Price.NONE
                || other.isWithin(other.awayPrice(), ShortSalePriceRule.adjust(order, order.limitInForce()));
    }

    /**
     * The oldest resting order on a side that reaches a price, if any does. It reads one order for each discretionary
     * price.
     */
    public static @Nullable Order oldestReaching(BookSide side, long price) {
        Ladder index = side.ladder(Lane.DISCRETION);
        long farSide = side.instrument.national(side.other);
        if (index == null || side.isBeyondBand(price) || (farSide != Price.NONE && side.isBetter(price, farSide))) {
            return null;
        }
        boolean reachesShorts = price >= ShortSalePriceRule.permittedPrice(side.instrument);
        Order oldest = null;
        for (Level level = index.firstLevel();
                level != null && side.isWithin(level.price(), price);
                level = index.after(level)) {
            Entry marker = level.first();
            while (marker != null && marker.order.isShort() && !reachesShorts) {
                marker = marker.behind();
            }
            if (marker != null && (oldest == null || marker.order.sequence < oldest.sequence)) {
                oldest = marker.order;
            }
        }
        return oldest;
    }
}
