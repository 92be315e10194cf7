package dev.tontine.engine.event;

import java.nio.ByteOrder;
import org.agrona.UnsafeApi;

/**
 * Little-endian access to a byte array, for the busiest commands and events. The flyweights check bounds at every field
 * and may be off the heap, which stops the compiler keeping anything in a register. Nothing here checks bounds: the
 * caller has checked once for the whole message, and uses only its generated offsets.
 */
public final class Bytes {
    private static final long BASE = UnsafeApi.arrayBaseOffset(byte[].class);
    private static final boolean LITTLE_ENDIAN = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    public static long getLong(byte[] bytes, long offset) {
        long value = UnsafeApi.getLong(bytes, BASE + offset);
        return LITTLE_ENDIAN ? value : Long.reverseBytes(value);
    }

    public static int getInt(byte[] bytes, long offset) {
        int value = UnsafeApi.getInt(bytes, BASE + offset);
        return LITTLE_ENDIAN ? value : Integer.reverseBytes(value);
    }

    public static void putLong(byte[] bytes, long offset, long value) {
        UnsafeApi.putLong(bytes, BASE + offset, LITTLE_ENDIAN ? value : Long.reverseBytes(value));
    }

    /** Copies whole words. With a constant length, it compiles to that many moves. */
    static void copy(byte[] source, long from, byte[] target, long to, int length) {
        for (int i = 0; i < length / Long.BYTES; i++) {
            putLong(target, to + (long) i * Long.BYTES, getLong(source, from + (long) i * Long.BYTES));
        }
    }

    static void putInt(byte[] bytes, long offset, int value) {
        UnsafeApi.putInt(bytes, BASE + offset, LITTLE_ENDIAN ? value : Integer.reverseBytes(value));
    }

    /** Writes an enum's value. */
    static void putByte(byte[] bytes, long offset, int value) {
        UnsafeApi.putByte(bytes, BASE + offset, (byte) value);
    }

    static void putFlag(byte[] bytes, long offset, boolean value) {
        putByte(bytes, offset, value ? 1 : 0);
    }
}
