package dev.tontine.client.feed;

import dev.tontine.schema.feed.QuoteSide;
import org.jspecify.annotations.Nullable;

/** The displayed orders at one price. The object is used again once they are gone, so do not keep it across a poll. */
public final class Level {
    Depth depth;
    long price;

    @Nullable
    Level nextFree;

    @Nullable
    DisplayedOrder last;

    private long qty;
    private int orderCount;
    private @Nullable DisplayedOrder first;

    Level(Depth depth) {
        this.depth = depth;
    }

    /** The side of the book. */
    public QuoteSide side() {
        return depth.side;
    }

    /** The price, in millionths of a dollar. */
    public long price() {
        return price;
    }

    /** The total displayed size at this price. */
    public long qty() {
        return qty;
    }

    /** The number of orders at this price. */
    public int orderCount() {
        return orderCount;
    }

    /** The first order in the queue, or null once the level is empty. {@link DisplayedOrder#next} leads to the rest. */
    public @Nullable DisplayedOrder first() {
        return first;
    }

    /** Reads both ends of this object, for {@link BookPrefetcher}. */
    long touch() {
        return orderCount + (first == null ? 0L : 1L);
    }

    /** Puts an order just ahead of another, or last. */
    void add(DisplayedOrder order, @Nullable DisplayedOrder behind) {
        order.level = this;
        join(behind == null ? last : behind.ahead, order);
        join(order, behind);
        qty += order.qty;
        orderCount++;
    }

    void reduce(DisplayedOrder order, int qtyLeft) {
        qty -= order.qty - qtyLeft;
        order.qty = qtyLeft;
        if (qtyLeft == 0) {
            join(order.ahead, order.behind);
            orderCount--;
        }
    }

    private void join(@Nullable DisplayedOrder ahead, @Nullable DisplayedOrder behind) {
        if (ahead == null) {
            first = behind;
        } else {
            ahead.behind = behind;
        }
        if (behind == null) {
            last = ahead;
        } else {
            behind.ahead = ahead;
        }
    }
}
