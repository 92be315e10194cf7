package dev.tontine.archive.store;

import static io.aeron.logbuffer.FrameDescriptor.BEGIN_FRAG_FLAG;
import static io.aeron.logbuffer.FrameDescriptor.END_FRAG_FLAG;
import static io.aeron.logbuffer.FrameDescriptor.FRAME_ALIGNMENT;
import static io.aeron.logbuffer.FrameDescriptor.UNFRAGMENTED;
import static io.aeron.protocol.DataHeaderFlyweight.HEADER_LENGTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Iterates over a recording's frames, and checks each. The recorded CRC-32C covers only a frame's payload, so each header
 * field is checked against the value that the frame's position implies.
 */
final class FrameCursor {
    static final int MAX_FRAME_BYTES = 1 << 16;

    // Small enough to stay in the processor's cache between the read, the checksum and the engine.
    private static final int WINDOW_BYTES = 8 * MAX_FRAME_BYTES;

    final UnsafeBuffer bytes;

    private final ByteBuffer window;

    private final CRC32C checksum = new CRC32C();
    private final Recording recording;
    private final int termShift;
    private long windowStart;
    private long windowEnd;
    private long start;
    private long end;
    private int offset;
    private int length;
    private byte flags;

    FrameCursor(Recording recording, long from) {
        this.recording = recording;
        long lastFrameEnd = Math.max(0, recording.stop() - from) + BitUtil.align(recording.mtu(), FRAME_ALIGNMENT);
        window = ByteBuffer.allocateDirect((int) Math.min(WINDOW_BYTES, lastFrameEnd));
        bytes = new UnsafeBuffer(window);
        termShift = Integer.numberOfTrailingZeros(recording.termLength());
        start = from;
        end = from;
    }

    /** Moves to the next data frame, and returns false at the end of the recording. */
    boolean next() {
        while (end < recording.stop()) {
            start = end;
            load(HEADER_LENGTH);
            length = bytes.getInt(offset, LITTLE_ENDIAN);
            flags = bytes.getByte(offset + HeaderFlyweight.FLAGS_FIELD_OFFSET);
            int type = bytes.getShort(offset + HeaderFlyweight.TYPE_FIELD_OFFSET, LITTLE_ENDIAN);
            checkHeader(type);
            int alignedLength = BitUtil.align(length, FRAME_ALIGNMENT);
            if (type == HeaderFlyweight.HDR_TYPE_DATA) {
                load(alignedLength);
                checkPayload(alignedLength);
                end += alignedLength;
                return true;
            }
            end += alignedLength;
        }
        return false;
    }

    /** Checks all the frames that are left. */
    void skipToEnd() {
        boolean more = true;
        while (more) {
            more = next();
        }
    }

    /** The position of the current frame, or of the frame that could not be read. */
    long start() {
        return start;
    }

    long end() {
        return end;
    }

    int payloadOffset() {
        return offset + HEADER_LENGTH;
    }

    int payloadLength() {
        return length - HEADER_LENGTH;
    }

    boolean beginsMessage() {
        return (flags & BEGIN_FRAG_FLAG) != 0;
    }

    boolean endsMessage() {
        return (flags & END_FRAG_FLAG) != 0;
    }

    /** The archive keeps the checksum in place of the session id. */
    int checksum() {
        return field(DataHeaderFlyweight.SESSION_ID_FIELD_OFFSET);
    }

    DamageException damaged(String fault) {
        return new DamageException(recording.place(start) + ": " + fault);
    }

    private void load(int needed) {
        if (start + needed > windowEnd) {
            long leftInSegment = recording.segmentBase(start) + recording.segmentLength() - start;
            recording.read(start, window.clear().limit((int) Math.min(window.capacity(), leftInSegment)));
            windowStart = start;
            windowEnd = start + window.limit();
        }
        offset = (int) (start - windowStart);
    }

    private void checkHeader(int type) {
        int termOffset = (int) (start & (recording.termLength() - 1));
        int leftInTerm = recording.termLength() - termOffset;
        boolean fits = type == HeaderFlyweight.HDR_TYPE_DATA
                ? length >= HEADER_LENGTH
                        && length <= Math.min(leftInTerm, recording.mtu())
                        && (endsMessage() || length == recording.mtu())
                : type == HeaderFlyweight.HDR_TYPE_PAD && length == leftInTerm;
        boolean inPlace = field(DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET) == termOffset
                && field(DataHeaderFlyweight.TERM_ID_FIELD_OFFSET)
                        == recording.initialTermId() + (int) (start >>> termShift)
                && field(DataHeaderFlyweight.STREAM_ID_FIELD_OFFSET) == recording.streamId();
        boolean restIsZero = (flags & ~UNFRAGMENTED) == 0
                && bytes.getByte(offset + HeaderFlyweight.VERSION_FIELD_OFFSET) == 0
                && bytes.getLong(offset + DataHeaderFlyweight.RESERVED_VALUE_OFFSET) == 0;
        if (!fits || !inPlace || !restIsZero) {
            throw damaged(
                    length == 0
                            ? "a frame is missing: the file is blank or cut short here"
                            : "the frame's header is damaged");
        }
    }

    private void checkPayload(int alignedLength) {
        checksum.reset();
        checksum.update(window.limit(offset + alignedLength).position(offset + HEADER_LENGTH));
        if ((int) checksum.getValue() != checksum()) {
            throw damaged(
                    start + alignedLength >= recording.stop()
                            ? "the last frame is torn or damaged: it fails its checksum"
                            : "the frame of " + alignedLength + " bytes fails its checksum");
        }
    }

    private int field(int fieldOffset) {
        return bytes.getInt(offset + fieldOffset, LITTLE_ENDIAN);
    }
}
