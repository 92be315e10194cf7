package dev.tontine.client.feed;

import org.jspecify.annotations.Nullable;

/**
 * The displayed orders by id, with a free list. The feed's ids count up, so their low bits hash evenly, and orders of
 * similar age are neighbours.
 */
final class OrderTable {
    private static final int FIRST_BUCKETS = 1024;

    private @Nullable DisplayedOrder[] buckets = new DisplayedOrder[FIRST_BUCKETS];
    private @Nullable DisplayedOrder free;
    private int size;

    /** Throws an {@link IllegalStateException} if no order has this id. */
    DisplayedOrder get(long id) {
        for (DisplayedOrder order = buckets[bucketOf(id)]; order != null; order = order.nextInTable) {
            if (order.id == id) {
                return order;
            }
        }
        throw new IllegalStateException("the feed names order " + id + ", which is not in the book");
    }

    @Nullable
    DisplayedOrder firstInBucketOf(long id) {
        return buckets[bucketOf(id)];
    }

    /** Adds an order, which the caller must then put in its level. */
    DisplayedOrder add(long id, Level level) {
        if (size++ == buckets.length) {
            grow();
        }
        DisplayedOrder order = free == null ? new DisplayedOrder(level) : free;
        free = order.nextInTable;
        order.id = id;
        link(order);
        return order;
    }

    void remove(DisplayedOrder order) {
        int bucket = bucketOf(order.id);
        DisplayedOrder before = buckets[bucket];
        while (before != null && before != order && before.nextInTable != order) {
            before = before.nextInTable;
        }
        if (before == order) {
            buckets[bucket] = order.nextInTable;
        } else if (before != null) {
            before.nextInTable = order.nextInTable;
        }
        order.nextInTable = free;
        free = order;
        size--;
    }

    private void link(DisplayedOrder order) {
        int bucket = bucketOf(order.id);
        order.nextInTable = buckets[bucket];
        buckets[bucket] = order;
    }

    private void grow() {
        @Nullable DisplayedOrder[] old = buckets;
        buckets = new DisplayedOrder[2 * old.length];
        for (DisplayedOrder chain : old) {
            while (chain != null) {
                DisplayedOrder order = chain;
                chain = order.nextInTable;
                link(order);
            }
        }
    }

    private int bucketOf(long id) {
        return (int) id & (buckets.length - 1);
    }
}
