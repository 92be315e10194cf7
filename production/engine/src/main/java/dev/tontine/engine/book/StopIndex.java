package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Waiting stops by id. They are many and seldom read, so they are kept apart from the busy orders, behind a filter
 * that is small enough to stay in the processor's cache: the search for a new order's id nearly always ends there.
 */
final class StopIndex {
    private static final int FILTER_WORDS = 1 << 14;
    private static final int MAX_BUCKETS_TO_REREAD = 64;
    private static final long[] NO_FILTER = {};
    private static final int[] NO_COUNTS = {};

    private final HashIndex stops = new HashIndex();
    // A Bloom filter in which each stop sets four bits of one word, so that a search reads one word.
    private long[] filter = NO_FILTER;
    private int[] stopsInWord = NO_COUNTS;
    private int size;

    int size() {
        return size;
    }

    /** The first stop in a hash's bucket, or null if none has that hash. */
    @Nullable
    Keyed first(int hash) {
        return size > 0 && (bitsOf(hash) & ~filter[wordOf(hash)]) == 0 ? stops.first(hash) : null;
    }

    void add(Order stop) {
        if (filter.length == 0) {
            filter = new long[FILTER_WORDS];
            stopsInWord = new int[FILTER_WORDS];
        }
        filter[wordOf(stop.hash)] |= bitsOf(stop.hash);
        stopsInWord[wordOf(stop.hash)]++;
        stops.add(stop, stop.hash);
        size++;
    }

    /**
     * In a very large index, a removed stop's bits stay set until their word has no stops. That only costs a search.
     */
    void remove(Order stop) {
        stops.remove(stop);
        size--;
        int word = wordOf(stop.hash);
        if (--stopsInWord[word] == 0) {
            filter[word] = 0;
        } else if (stops.span() <= MAX_BUCKETS_TO_REREAD * FILTER_WORDS) {
            filter[word] = bitsOfStopsIn(word);
        }
    }

    private long bitsOfStopsIn(int word) {
        long bits = 0;
        for (int hash = word; hash < Math.max(FILTER_WORDS, stops.span()); hash += FILTER_WORDS) {
            for (Keyed stop = stops.first(hash); stop != null; stop = stop.nextInBucket) {
                bits |= wordOf(stop.hash) == word ? bitsOf(stop.hash) : 0;
            }
        }
        return bits;
    }

    private static int wordOf(int hash) {
        return hash & (FILTER_WORDS - 1);
    }

    private static long bitsOf(int hash) {
        return (1L << (hash >>> 14)) | (1L << (hash >>> 18)) | (1L << (hash >>> 22)) | (1L << (hash >>> 26));
    }
}
