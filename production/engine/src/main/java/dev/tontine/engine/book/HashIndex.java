package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An intrusive hash table. It grows by linear hashing, splitting one segment of buckets at a time, so that no command
 * waits for the whole table to be rebuilt.
 */
final class HashIndex {

    private static final int SEGMENT_BITS = 12;
    private static final int SEGMENT_BUCKETS = 1 << SEGMENT_BITS;
    // With a low load factor, a search seldom reads an item that it does not want. A small index can afford a lower one
    // still, until the table would crowd a small book out of the processor's cache.
    private static final int ITEMS_PER_SEGMENT = SEGMENT_BUCKETS / 4;
    private static final int ITEMS_PER_EARLY_SEGMENT = SEGMENT_BUCKETS / 8;
    private static final int EARLY_SEGMENTS = 16;

    // A segment that has not been split in this round appears in both halves of the directory.
    private @Nullable Keyed[][] directory = {new Keyed[SEGMENT_BUCKETS]};
    private int segments = 1;
    private int room = ITEMS_PER_EARLY_SEGMENT;

    /** The first item in a hash's bucket. */
    @Nullable
    Keyed first(int hash) {
        return segmentOf(hash)[bucketOf(hash)];
    }

    /** The hashes from 0 up to this reach every bucket. */
    int span() {
        return directory.length * SEGMENT_BUCKETS;
    }

    void add(Keyed item, int hash) {
        item.hash = hash;
        push(item, segmentOf(hash));
        if (--room < 0) {
            splitNextSegment();
        }
    }

    void remove(Keyed item) {
        @Nullable Keyed[] segment = segmentOf(item.hash);
        Keyed ahead = segment[bucketOf(item.hash)];
        if (ahead == item) {
            segment[bucketOf(item.hash)] = item.nextInBucket;
        } else {
            while (requireNonNull(ahead).nextInBucket != item) {
                ahead = ahead.nextInBucket;
            }
            ahead.nextInBucket = item.nextInBucket;
        }
        room++;
    }

    private @Nullable Keyed[] segmentOf(int hash) {
        return directory[(hash >>> SEGMENT_BITS) & (directory.length - 1)];
    }

    private static int bucketOf(int hash) {
        return hash & (SEGMENT_BUCKETS - 1);
    }

    private static void push(Keyed item, @Nullable Keyed[] segment) {
        item.nextInBucket = segment[bucketOf(item.hash)];
        segment[bucketOf(item.hash)] = item;
    }

    private void splitNextSegment() {
        if (segments == directory.length) {
            directory = Arrays.copyOf(directory, 2 * segments);
            System.arraycopy(directory, 0, directory, segments, segments);
        }
        @Nullable Keyed[] shared = directory[segments];
        directory[segments++] = new Keyed[SEGMENT_BUCKETS];
        room += segments <= EARLY_SEGMENTS ? ITEMS_PER_EARLY_SEGMENT : ITEMS_PER_SEGMENT;
        for (int bucket = 0; bucket < SEGMENT_BUCKETS; bucket++) {
            Keyed item = shared[bucket];
            shared[bucket] = null;
            while (item != null) {
                Keyed next = item.nextInBucket;
                push(item, segmentOf(item.hash));
                item = next;
            }
        }
    }
}
