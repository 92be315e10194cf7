package dev.tontine.schema.session;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.UnsafeApi;

/**
 * Compresses the records (commands or reports) of one message. Each is written as its difference from the previous
 * record of the same length, which is usually a few bytes. {@code docs/cluster.md} has the format.
 */
public final class Packer {
    /** The length of the int32 that starts each record. If that is not negative, so many uncompressed bytes follow. */
    public static final int HEAD_LENGTH = Integer.BYTES;

    static final int MAX_WORDS = 24;
    static final int PACKED = 1 << 31;
    static final int FROM_ZEROS = 1 << 30;

    private static final boolean LITTLE_ENDIAN = ByteOrder.nativeOrder().equals(Framing.ORDER);

    private final long[][] lastByLength =
            IntStream.rangeClosed(0, MAX_WORDS).mapToObj(long[]::new).toArray(long[][]::new);
    private int lengthsSeen;

    /** Creates a packer at the start of a message. */
    public Packer() {}

    /** The most bytes that packing a record of this length may write. */
    public static int roomFor(int length) {
        return HEAD_LENGTH + length + Math.min(length / Long.BYTES, MAX_WORDS);
    }

    /** Forgets all earlier records, so that the next ones can be unpacked without them. */
    public void startOver() {
        lengthsSeen = 0;
    }

    /**
     * Packs a record into {@code packed} at offset {@code at}, and returns the offset at which it ends. The destination
     * needs {@link #roomFor} bytes.
     */
    public int pack(DirectBuffer record, int offset, int length, MutableDirectBuffer packed, int at) {
        int words = length / Long.BYTES;
        int end = at + HEAD_LENGTH;
        if (length % Long.BYTES != 0 || words == 0 || words > MAX_WORDS) {
            packed.putInt(at, length, Framing.ORDER);
            packed.putBytes(end, record, offset, length);
            return end + length;
        }
        // Checking each word's bounds would take longer than comparing it.
        record.boundsCheck(offset, length);
        byte[] array = record.byteArray();
        long address = record.addressOffset() + offset;
        long[] last = lastByLength[words];
        int head = PACKED | words << MAX_WORDS;
        if ((lengthsSeen & 1 << words) == 0) {
            lengthsSeen |= 1 << words;
            Arrays.fill(last, 0);
            head |= FROM_ZEROS;
        }
        for (int i = 0; i < last.length; i++) {
            long word = UnsafeApi.getLong(array, address + (long) i * Long.BYTES);
            if (word != last[i]) {
                end = putDifference(word ^ last[i], packed, end);
                last[i] = word;
                head |= 1 << i;
            }
        }
        packed.putInt(at, head, Framing.ORDER);
        return end;
    }

    /** Writes the span of bytes that are not zero, after a byte that says where it starts and how long it is. */
    private static int putDifference(long nativeBits, MutableDirectBuffer packed, int at) {
        long bits = LITTLE_ENDIAN ? nativeBits : Long.reverseBytes(nativeBits);
        int skippedBits = Long.numberOfTrailingZeros(bits) & -Byte.SIZE;
        long span = bits >>> skippedBits;
        int lastByte = (Long.SIZE - 1 - Long.numberOfLeadingZeros(span)) >>> 3;
        packed.putByte(at, (byte) (skippedBits | lastByte));
        packed.putLong(at + 1, span, Framing.ORDER);
        return at + 2 + lastByte;
    }
}
