package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Loads into the processor's cache what moving or ending some known orders will read, when one command works through
 * very many. As in {@link Prefetcher}, each step is taken for a whole group, so that the waits overlap.
 */
public final class OrderPrefetcher {
    private static final int GROUP = 64;

    private final HashIndex byId;
    private final @Nullable Keyed[] firstInBucket = new Keyed[GROUP];

    /** Kept only so that the compiler cannot drop the reads. */
    long sum;

    OrderPrefetcher(HashIndex byId) {
        this.byId = byId;
    }

    /** To be called for each index in turn, before its order is used. The orders need not still be live. */
    public void before(OrderSort orders, int index) {
        if (index % GROUP == 0 && orders.size() >= GROUP) {
            fetch(orders, index, Math.min(orders.size(), index + GROUP));
        }
    }

    private void fetch(OrderSort orders, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            read += orders.get(i).hash + orders.get(i).terms + orders.get(i).moveIndex;
        }
        for (int i = from; i < to; i++) {
            Order order = orders.get(i);
            firstInBucket[i - from] = byId.first(order.hash);
            read += Prefetcher.touchNeighbours(order)
                    + touch(order.marker)
                    + touchLevel(order)
                    + order.side.awayPrice();
        }
        for (int i = from; i < to; i++) {
            Keyed first = firstInBucket[i - from];
            Entry marker = orders.get(i).marker;
            read += first == null ? 0 : first.hash;
            read += marker == null ? 0 : touch(marker.ahead) + touch(marker.behind) + touchLevel(marker);
        }
        sum = read;
    }

    /** An entry may span two cache lines. */
    private static long touch(@Nullable Entry entry) {
        return entry == null ? 0 : entry.lane + (entry.behind == null ? 0L : 1L);
    }

    private static long touchLevel(Entry entry) {
        return entry.level == null ? 0 : entry.level.qty;
    }
}
