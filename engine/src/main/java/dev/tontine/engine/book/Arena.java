package dev.tontine.engine.book;

import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * One growing array that holds the book's nodes, each a few words long and known by the index of its first. The first
 * word links a node into a ring: that of a price level, whose own node is part of it so that no end is a special case.
 *
 * <p>Bounds checks would be much of a plain order's work, so here they are assertions, which every test enables. No
 * node number comes from a command or a snapshot: each is from {@link #allocate}, and none is ever freed.
 */
class Arena {
    /** No node. It reads as zeros, and is never written. */
    static final int NONE = 0;

    /** The length of the longest node. */
    static final int MOST_WORDS = 12;

    private static final long BASE = UnsafeApi.arrayBaseOffset(long[].class);
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int NEXT = 0;
    private static final int PREVIOUS = 4;

    private long[] words = new long[1024];
    private int used = MOST_WORDS;

    /** Hands out an even number of zeroed words. */
    int allocate(int length) {
        int first = used;
        if (length > LONGEST_ARRAY - MOST_WORDS - used) {
            throw new OutOfMemoryError("The book has outgrown its 16 GB of nodes");
        }
        used += length;
        // A node's length may be unknown when it is fetched into the cache, so the longest fits after the last.
        if (used > words.length - MOST_WORDS) {
            words = Arrays.copyOf(words, (int) Math.min(2L * words.length, LONGEST_ARRAY));
        }
        return first;
    }

    /** Reads a field, which is an offset in bytes. */
    long getLong(int node, int field) {
        return UnsafeApi.getLong(words, offsetOf(node, field));
    }

    int getInt(int node, int field) {
        return UnsafeApi.getInt(words, offsetOf(node, field));
    }

    void putLong(int node, int field, long value) {
        UnsafeApi.putLong(words, offsetOf(node, field), value);
    }

    void putInt(int node, int field, int value) {
        UnsafeApi.putInt(words, offsetOf(node, field), value);
    }

    int next(int node) {
        return getInt(node, NEXT);
    }

    int previous(int node) {
        return getInt(node, PREVIOUS);
    }

    /** Makes a node a ring by itself. */
    void startRing(int node) {
        link(node, node);
    }

    /** Makes two nodes neighbours. */
    void link(int ahead, int behind) {
        putInt(ahead, NEXT, behind);
        putInt(behind, PREVIOUS, ahead);
    }

    private long offsetOf(int node, int field) {
        assert node < used;
        return (Integer.toUnsignedLong(node) << 3) + (BASE + field);
    }
}
