package dev.tontine.schema.session;

import static dev.tontine.schema.session.Packer.MAX_WORDS;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads the records that a {@link Packer} wrote. Any input is safe, and no data leaks from one message to the next. */
public final class Unpacker {
    private static final int MAX_BYTES = MAX_WORDS * Long.BYTES;
    private static final int CHANGED_BITS = (1 << MAX_WORDS) - 1;

    private final UnsafeBuffer lastRecords = new UnsafeBuffer(new byte[MAX_WORDS * MAX_BYTES]);
    private DirectBuffer message = lastRecords;
    private int position;
    private int end;
    private int lengthsSeen;
    private boolean packed;
    private int offset;
    private int length;

    /** Creates an unpacker with nothing to read. */
    public Unpacker() {}

    /** Starts to read the records that lie between two offsets. */
    public void wrap(DirectBuffer buffer, int from, int to) {
        message = buffer;
        position = from;
        end = to;
        lengthsSeen = 0;
    }

    /** Moves to the next record. Returns false if there is none, or it is malformed: see {@link #isAtEnd}. */
    public boolean next() {
        int room = end - position - Packer.HEAD_LENGTH;
        if (room < 0) {
            return false;
        }
        int head = message.getInt(position, Framing.ORDER);
        packed = head < 0;
        if (packed) {
            return unpack(head);
        } else if (head > room) {
            return false;
        }
        offset = position + Packer.HEAD_LENGTH;
        length = head;
        position = offset + length;
        return true;
    }

    /** Whether every byte has been read. False if a record is left, or a malformed one has stopped the reading. */
    public boolean isAtEnd() {
        return position == end;
    }

    /** The buffer that holds the current record, from {@link #offset} for {@link #length}, until {@link #next}. */
    public DirectBuffer buffer() {
        return packed ? lastRecords : message;
    }

    /** Where the current record starts. */
    public int offset() {
        return offset;
    }

    /** The current record's length, unpacked. */
    public int length() {
        return length;
    }

    private boolean unpack(int head) {
        int words = (head & ~(Packer.PACKED | Packer.FROM_ZEROS)) >>> MAX_WORDS;
        int changed = head & CHANGED_BITS;
        if (words == 0 || words > MAX_WORDS || changed >>> words != 0) {
            return false;
        }
        offset = (words - 1) * MAX_BYTES;
        length = words * Long.BYTES;
        if ((head & Packer.FROM_ZEROS) != 0) {
            lastRecords.setMemory(offset, length, (byte) 0);
            lengthsSeen |= 1 << words;
        } else if ((lengthsSeen & 1 << words) == 0) {
            return false;
        }
        int at = position + Packer.HEAD_LENGTH;
        for (; changed != 0 && at < end; changed &= changed - 1) {
            at = applyDifference(at, offset + Integer.numberOfTrailingZeros(changed) * Long.BYTES);
        }
        if (changed != 0 || at > end) {
            return false;
        }
        position = at;
        return true;
    }

    /** Applies one word's difference, and returns where that ends, which may be beyond the message. */
    private int applyDifference(int at, int wordAt) {
        int shape = message.getByte(at);
        int lastByte = shape & 0b000_111;
        int skippedBits = shape & 0b111_000;
        long span = wordFrom(at + 1) & (-1L >>> ((7 - lastByte) * Byte.SIZE));
        long word = lastRecords.getLong(wordAt, Framing.ORDER);
        lastRecords.putLong(wordAt, word ^ (span << skippedBits), Framing.ORDER);
        return at + 2 + lastByte;
    }

    /** Eight bytes, or as many as the message has left. */
    private long wordFrom(int at) {
        if (at <= end - Long.BYTES) {
            return message.getLong(at, Framing.ORDER);
        }
        long word = 0;
        for (int i = end - 1; i >= at; i--) {
            word = word << Byte.SIZE | Byte.toUnsignedLong(message.getByte(i));
        }
        return word;
    }
}
