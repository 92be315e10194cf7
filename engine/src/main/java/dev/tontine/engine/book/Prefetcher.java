package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Reads what finding and removing some orders would, so that it is in the processor's cache. Each pass's reads are
 * independent, so their waits for main memory overlap where one command after another's would not.
 */
public final class Prefetcher {
    /** The most hashes in one call. */
    public static final int MOST = 32;

    private final HashIndex byId;
    private final @Nullable Keyed[] heads = new Keyed[MOST];

    /** Kept only so that the compiler cannot drop the reads. */
    long sum;

    public Prefetcher(Orders orders) {
        byId = orders.byId;
    }

    public void fetch(int[] hashes, int count) {
        for (int i = 0; i < count; i++) {
            heads[i] = byId.first(hashes[i]);
        }
        long read = 0;
        for (int i = 0; i < count; i++) {
            read += touch(heads[i]);
        }
        for (int i = 0; i < count; i++) {
            Keyed head = heads[i];
            if (head != null && head.hash != hashes[i]) {
                heads[i] = head.nextInBucket;
                read += touch(head.nextInBucket);
            }
        }
        for (int i = 0; i < count; i++) {
            if (heads[i] instanceof Order order && order.hash == hashes[i]) {
                read += touchNeighbours(order);
            }
        }
        sum = read;
    }

    /** An order spans three cache lines. */
    private static long touch(@Nullable Keyed item) {
        return item == null ? 0 : item.hash + ((Order) item).terms + (((Order) item).newerOfFirm == null ? 0 : 1);
    }

    private static long touchNeighbours(Order order) {
        Entry ahead = order.ahead;
        Entry behind = order.behind;
        Order older = order.olderOfFirm;
        Order newer = order.newerOfFirm;
        Level level = order.level;
        return (ahead == null ? 0 : ahead.lane)
                + (behind == null ? 0 : behind.lane)
                + (older == null ? 0 : older.moveIndex)
                + (newer == null ? 0 : newer.moveIndex)
                + (level == null ? 0 : level.qty)
                + order.side.awayPrice()
                + order.instrument.word0;
    }
}
