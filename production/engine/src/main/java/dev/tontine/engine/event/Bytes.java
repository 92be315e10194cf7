package dev.tontine.engine.event;

import java.nio.ByteOrder;
import org.agrona.UnsafeApi;

/**
 * Little-endian access to a byte array, for the busiest commands and events. The flyweights check bounds at every field
 * and may be off the heap, which stops the compiler keeping anything in a register. Nothing here checks bounds: the
 * caller has checked once for the whole message, and uses only its generated offsets. It should also have
 * checked the array for null, which the compiler must otherwise allow for as an address off the heap.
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

    public static short getUnsignedByte(byte[] bytes, long offset) {
        return (short) (UnsafeApi.getByte(bytes, BASE + offset) & 0xFF);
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
