package dev.tontine.schema.session;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.UnsafeApi;

/**
 * Writes the commands or reports of one message, each as its difference from the last of its length. One is much like
 * the one before, so few of its bytes are left. The session protocol's page, {@code docs/cluster.md}, has the format.
 */
public final class Packer {
    /** The length of the number that opens each record. If it is not negative, that many bytes follow as they are. */
    public static final int HEAD_LENGTH = Integer.BYTES;

    static final int MAX_WORDS = 24;
    static final int PACKED = 1 << 31;
    static final int FROM_ZEROS = 1 << 30;

    private static final boolean LITTLE_ENDIAN = ByteOrder.nativeOrder().equals(Framing.ORDER);

    private final long[][] lastByLength =
            IntStream.rangeClosed(0, MAX_WORDS).mapToObj(long[]::new).toArray(long[][]::new);
    private int lengthsSeen;

    /** Makes one that is at the start of a message. */
    public Packer() {}

    /**
     * Tells how much room packing needs.
     *
     * @param length a record's length
     * @return the most bytes that packing it may write
     */
    public static int roomFor(int length) {
        return HEAD_LENGTH + length + Math.min(length / Long.BYTES, MAX_WORDS);
    }

    /** Forgets all earlier records, so that those to come may open a message, or follow any others. */
    public void startOver() {
        lengthsSeen = 0;
    }

    /**
     * Packs a record.
     *
     * @param record what holds it
     * @param offset where it starts
     * @param length its length
     * @param packed where to write, with {@link #roomFor} it
     * @param at where to start writing
     * @return where the packed record ends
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
