package dev.tontine.gateway.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Operates on bytes eight at a time, as little-endian longs. Most FIX values fit in one or two. */
final class Words {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
    private static final long EACH_SHORT = 0x0001000100010001L;

    private Words() {}

    static long get(byte[] bytes, int at) {
        return (long) WORD.get(bytes, at);
    }

    static void put(byte[] bytes, int at, long word) {
        WORD.set(bytes, at, word);
    }

    /** Reads 1 to 8 bytes, with zeros above them. */
    static long get(byte[] bytes, int at, int count) {
        return at <= bytes.length - Long.BYTES
                ? get(bytes, at) & (-1L >>> (-count * Byte.SIZE))
                : getNearEnd(bytes, at, count);
    }

    /** The first index of an ASCII character in a range, or else the range's end. */
    static int indexOf(byte[] bytes, char wanted, int from, int to) {
        for (int at = from; at < to; at += Long.BYTES) {
            long differences = get(bytes, at, Math.min(Long.BYTES, to - at)) ^ wanted * LOW_BITS;
            // Only a zero byte borrows with its top bit clear, so the lowest bit that is set marks the first match.
            long matches = (differences - LOW_BITS) & ~differences & HIGH_BITS;
            if (matches != 0) {
                return Math.min(to, at + Long.numberOfTrailingZeros(matches) / Byte.SIZE);
            }
        }
        return to;
    }

    /** The sum of an array's first bytes, modulo 256, which is FIX's CheckSum (10). */
    static int sum(byte[] bytes, int length) {
        long sums = 0;
        for (int at = 0; at < length; at += Long.BYTES) {
            long word = get(bytes, at, Math.min(Long.BYTES, length - at));
            sums = (sums + (word & EVEN_BYTES) + (word >>> Byte.SIZE & EVEN_BYTES)) & EVEN_BYTES;
        }
        return (int) ((sums * EACH_SHORT) >>> (Long.SIZE - Short.SIZE)) & 0xFF;
    }

    private static long getNearEnd(byte[] bytes, int at, int count) {
        long word = 0;
        for (int i = 0; i < count; i++) {
            word |= Byte.toUnsignedLong(bytes[at + i]) << (Byte.SIZE * i);
        }
        return word;
    }
}
