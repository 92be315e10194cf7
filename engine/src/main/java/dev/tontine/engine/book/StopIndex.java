package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Waiting stops by id. They are many and seldom read, so they are kept apart from the busy orders, behind a filter
 * that is small enough to stay in the processor's cache: the search for a new order's id nearly always ends there.
 */
final class StopIndex {

    private static final int FILTER_BITS = 1 << 21;
    private static final long[] NO_FILTER = {};

    private final HashIndex stops = new HashIndex();
    // A bit is set while some stop's hash ends in its number.
    private long[] filter = NO_FILTER;
    private int size;

    int size() {
        return size;
    }

    /** The first stop in a hash's bucket, or null if none has that hash. */
    @Nullable
    Keyed first(int hash) {
        return size > 0 && (filter[wordOf(hash)] & (1L << hash)) != 0 ? stops.first(hash) : null;
    }

    void add(Order stop) {
        filter = filter.length == 0 ? new long[FILTER_BITS / Long.SIZE] : filter;
        filter[wordOf(stop.hash)] |= 1L << stop.hash;
        stops.add(stop, stop.hash);
        size++;
    }

    void remove(Order stop) {
        stops.remove(stop);
        size--;
        if (!hasHashEndingIn(bitOf(stop.hash))) {
            filter[wordOf(stop.hash)] &= ~(1L << stop.hash);
        }
    }

    private boolean hasHashEndingIn(int bit) {
        for (int hash = bit; hash < Math.max(FILTER_BITS, stops.span()); hash += FILTER_BITS) {
            for (Keyed stop = stops.first(hash); stop != null; stop = stop.nextInBucket) {
                if (bitOf(stop.hash) == bit) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int bitOf(int hash) {
        return hash & (FILTER_BITS - 1);
    }

    private static int wordOf(int hash) {
        return bitOf(hash) >>> 6;
    }
}
