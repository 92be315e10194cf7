package dev.tontine.engine.event;

import static java.util.Objects.requireNonNull;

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
        long value = UnsafeApi.getLong(onHeap(bytes), BASE + offset);
        return LITTLE_ENDIAN ? value : Long.reverseBytes(value);
    }

    public static int getInt(byte[] bytes, long offset) {
        int value = UnsafeApi.getInt(onHeap(bytes), BASE + offset);
        return LITTLE_ENDIAN ? value : Integer.reverseBytes(value);
    }

    public static void putLong(byte[] bytes, long offset, long value) {
        UnsafeApi.putLong(onHeap(bytes), BASE + offset, LITTLE_ENDIAN ? value : Long.reverseBytes(value));
    }

    public static short getUnsignedByte(byte[] bytes, long offset) {
        return (short) (UnsafeApi.getByte(onHeap(bytes), BASE + offset) & 0xFF);
    }

    static void putInt(byte[] bytes, long offset, int value) {
        UnsafeApi.putInt(onHeap(bytes), BASE + offset, LITTLE_ENDIAN ? value : Integer.reverseBytes(value));
    }

    /** Writes an enum's value. */
    static void putByte(byte[] bytes, long offset, int value) {
        UnsafeApi.putByte(onHeap(bytes), BASE + offset, (byte) value);
    }

    static void putFlag(byte[] bytes, long offset, boolean value) {
        putByte(bytes, offset, value ? 1 : 0);
    }

    /** Null would mean an address off the heap, and the compiler would have to allow for that at every access. */
    private static byte[] onHeap(byte[] bytes) {
        return requireNonNull(bytes);
    }
}
