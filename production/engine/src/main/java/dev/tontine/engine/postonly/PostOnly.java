package dev.tontine.engine.postonly;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;

/** ORD-13: cancels a post-only order that would otherwise take liquidity. */
public final class PostOnly {
    private final Cancels cancels;

    public PostOnly(Cancels cancels) {
        this.cancels = cancels;
    }

    /** Replaces matching for an entering post-only order: cancels it if its limit reaches the other side. */
    public void onEntry(Order order, long limit) {
        BookSide other = order.side.other;
        if (other.isWithin(other.bestPrice(), limit)) {
            cancels.takeOff(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_13);
        }
    }

    /** Cancels a resting post-only order that meets an order which cannot be the taker instead. */
    public void cancel(Order resting) {
        cancels.cancelAll(resting, CancelReason.WOULD_LOCK, Rule.ORD_13);
    }
}
