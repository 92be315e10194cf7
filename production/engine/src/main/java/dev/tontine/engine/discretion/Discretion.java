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

/** An order that rests at its limit, and trades unseen as far as its discretionary price. */
public final class Discretion {
    private Discretion() {}

    /** Whether a discretionary price fits a limit: it must lie beyond it. */
    public static boolean fits(BookSide side, long discretion, long limit) {
        return side.isBetter(discretion, limit);
    }

    /** Whether an entering order may route to the best away quote, which is within its reach. It routes by its limit. */
    public static boolean mayRoute(Order order) {
        BookSide other = order.side.other;
        return order.discretion() == Price.NONE
                || other.isWithin(other.awayPrice(), ShortSalePriceRule.adjust(order, order.limitInForce()));
    }

    /** The oldest resting order on a side that reaches a price, if any does. It reads one order at each of their prices. */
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
