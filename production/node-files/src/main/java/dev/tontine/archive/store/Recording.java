package dev.tontine.archive.store;

import io.aeron.archive.client.AeronArchive;
import io.aeron.protocol.DataHeaderFlyweight;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One recorded stream, the log or a snapshot, and where its bytes lie.
 *
 * @param stop the stop position, or {@link #OPEN} if the node is running or has crashed
 */
record Recording(
        NodeFiles files,
        long id,
        long start,
        long stop,
        int initialTermId,
        int segmentLength,
        int termLength,
        int mtu,
        int streamId) {
    static final long OPEN = AeronArchive.NULL_POSITION;

    Recording endingAt(long position) {
        return new Recording(files, id, start, position, initialTermId, segmentLength, termLength, mtu, streamId);
    }

    boolean isPlausible() {
        return BitUtil.isPowerOfTwo(termLength)
                && BitUtil.isPowerOfTwo(segmentLength)
                && segmentLength >= termLength
                && mtu > DataHeaderFlyweight.HEADER_LENGTH
                && mtu <= FrameCursor.MAX_FRAME_BYTES
                && start >= 0
                && start % DataHeaderFlyweight.HEADER_LENGTH == 0
                && (stop == OPEN || stop >= start);
    }

    /** The position of the first byte in the segment that holds a position. */
    long segmentBase(long position) {
        return AeronArchive.segmentFileBasePosition(start, position, termLength, segmentLength);
    }

    String segmentFile(long position) {
        return "archive/" + id + "-" + segmentBase(position) + ".rec";
    }

    /** The base position of the last segment that exists. */
    OptionalLong lastSegment() {
        Pattern name = Pattern.compile("archive/" + id + "-(\\d{1,18})\\.rec");
        return files.archiveFiles().stream()
                .map(name::matcher)
                .filter(Matcher::matches)
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .max();
    }

    /** Fills a buffer from a position, within one segment. Bytes beyond the end of a short file read as zeros. */
    void read(long position, ByteBuffer into) {
        String file = segmentFile(position);
        if (!files.has(file)) {
            long base = segmentBase(position);
            throw files.damaged(
                    file, "this segment is missing; it holds positions " + base + " to " + (base + segmentLength));
        }
        files.read(file, position - segmentBase(position), into);
        int read = into.position();
        new UnsafeBuffer(into).setMemory(read, into.limit() - read, (byte) 0);
        into.rewind();
    }

    /** Describes a position for a message, by file and byte offset. */
    String place(long position) {
        return files.nameOf(segmentFile(position)) + ", byte " + (position - segmentBase(position)) + " (position "
                + position + ")";
    }
}
