package dev.tontine.gateway.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a segment's records, as far as they are whole. */
public final class SegmentReader implements AutoCloseable {
    private static final int BUFFER_LENGTH = 256 * 1024;

    private final FileChannel channel;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_LENGTH).limit(0);
    private final UnsafeBuffer record = new UnsafeBuffer(0, 0);
    private long position;

    /** Starts where a record does. */
    public SegmentReader(Segment segment, long position) {
        this.position = position;
        channel = Disk.open(segment.file, StandardOpenOption.CREATE);
    }

    /** Where the last record read ends. */
    public long position() {
        return position;
    }

    /** The next record, which is valid until the next call, or null if there is none yet. */
    public @Nullable UnsafeBuffer next() {
        if (!holdsRecord()) {
            Disk.read(channel, bytes.clear(), position);
            bytes.flip();
            if (!holdsRecord()) {
                return null;
            }
        }
        int start = bytes.position() + Segment.HEAD_LENGTH;
        int length = bytes.getInt(bytes.position());
        bytes.position(start + length);
        position += Segment.HEAD_LENGTH + length;
        record.wrap(bytes.array(), start, length);
        return record;
    }

    /** Reads the checkpoint that it opens with, or gives null if that is not all here. */
    public @Nullable List<String> checkpoint() {
        List<String> lines = new ArrayList<>();
        for (UnsafeBuffer line = next(); line != null; line = next()) {
            if (line.capacity() == 0) {
                return lines;
            }
            lines.add(new String(bytes.array(), line.wrapAdjustment() + 1, line.capacity() - 1, ISO_8859_1));
        }
        return null;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }

    private boolean holdsRecord() {
        int at = bytes.position();
        int length = bytes.remaining() < Segment.HEAD_LENGTH ? -1 : bytes.getInt(at);
        return length >= 0
                && length <= bytes.remaining() - Segment.HEAD_LENGTH
                && bytes.getInt(at + Integer.BYTES)
                        == Segment.checksumOf(bytes.array(), at + Segment.HEAD_LENGTH, length);
    }
}
