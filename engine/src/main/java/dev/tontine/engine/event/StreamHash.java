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
    private static final long BASE_2 = power(2);
    private static final long BASE_3 = power(3);
    private static final long BASE_4 = power(4);

    private StreamHash() {}

    /** Extends a hash over whole words. */
    public static long extend(long start, byte[] bytes, int from, int to) {
        long hash = start;
        long at = Objects.checkFromToIndex(from, to, bytes.length);
        // Four words a step, so that the multiplications do not wait for each other.
        for (; at <= to - 4 * Long.BYTES; at += 4 * Long.BYTES) {
            hash = hash * BASE_4
                    + (fold(bytes, at) * BASE_3 + fold(bytes, at + 8) * BASE_2)
                    + (fold(bytes, at + 16) * BASE + fold(bytes, at + 24));
        }
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            hash = hash * BASE + fold(bytes, at);
        }
        return hash;
    }

    private static long power(int exponent) {
        return exponent == 0 ? 1 : BASE * power(exponent - 1);
    }

    /** Multiplication carries only upwards, so a word's high half is folded into its low half first. */
    private static long fold(byte[] bytes, long at) {
        long word = Bytes.getLong(bytes, at);
        return word ^ (word >>> Integer.SIZE);
    }
}
