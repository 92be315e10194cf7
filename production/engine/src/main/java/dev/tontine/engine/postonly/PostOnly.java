package dev.tontine.engine.postonly;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;

/** Cancels a post-only order where another would have taken. */
public final class PostOnly {
    private final Cancels cancels;

    public PostOnly(Cancels cancels) {
        this.cancels = cancels;
    }

    /** Stands in for matching, as it enters with a limit. */
    public void onEntry(Order order, long limit) {
        BookSide other = order.side.other;
        if (other.isWithin(other.bestPrice(), limit)) {
            cancels.takeOff(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_13);
        }
    }

    /** For a resting one that meets an order which cannot take in its stead. */
    public void cancel(Order resting) {
        cancels.cancelAll(resting, CancelReason.WOULD_LOCK, Rule.ORD_13);
    }
}
