package dev.tontine.engine.event;

import java.util.Objects;

/**
 * A running 64-bit hash of a stream of 8-byte words: a polynomial in their folded values, so its whole state is its
 * value, and it does not depend on how the stream is cut up. It shows that replicas agree. It is no defence against
 * forgery.
 */
public final class StreamHash {
    /** The hash of nothing. */
    public static final long EMPTY = 0x243F_6A88_85A3_08D3L;

    private static final long BASE = 0x9E37_79B9_7F4A_7C15L;
    private static final long BASE_8 = square(square(square(BASE)));
    private static final int STEP_LENGTH = 8 * Long.BYTES;

    private StreamHash() {}

    /** Extends a hash over whole words. */
    public static long extend(long start, byte[] bytes, int from, int to) {
        long hash = start;
        long at = Objects.checkFromToIndex(from, to, bytes.length);
        for (; at <= to - STEP_LENGTH; at += STEP_LENGTH) {
            // A step's own words do not wait for the hash so far, so the processor works on several steps at once.
            long step = fold(bytes, at);
            step = step * BASE + fold(bytes, at + 8);
            step = step * BASE + fold(bytes, at + 16);
            step = step * BASE + fold(bytes, at + 24);
            step = step * BASE + fold(bytes, at + 32);
            step = step * BASE + fold(bytes, at + 40);
            step = step * BASE + fold(bytes, at + 48);
            step = step * BASE + fold(bytes, at + 56);

            hash = hash * BASE_8 + step;
        }
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            hash = hash * BASE + fold(bytes, at);
        }
        return hash;
    }

    private static long square(long value) {
        return value * value;
    }

    /** Multiplication carries only upwards, so a word's high half is folded into its low half first. */
    private static long fold(byte[] bytes, long at) {
        return Bytes.getLong(bytes, at) ^ Integer.toUnsignedLong(Bytes.getInt(bytes, at + Integer.BYTES));
    }
}
