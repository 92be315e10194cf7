package dev.tontine.gateway.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Adds a session's reports to a segment. */
public final class SegmentWriter implements AutoCloseable {
    private static final int BUFFER_LENGTH = 128 * 1024;
    // It opens each line of a checkpoint, so that none is empty.
    private static final char FORMAT = '1';

    private final Segment segment;
    private final FileChannel channel;
    private final ByteBuffer unwritten = ByteBuffer.allocate(BUFFER_LENGTH);
    private long position;

    /** Goes on from the end of a record. */
    public SegmentWriter(Segment segment, long position) {
        this.segment = segment;
        this.position = position;
        channel = Disk.open(segment.file, StandardOpenOption.CREATE);
    }

    /** Starts a login's next segment. */
    public static SegmentWriter start(Journals journals, String key, long firstReport, List<String> checkpoint) {
        SegmentWriter writer =
                new SegmentWriter(journals.segment(Segment.nameOf(key, firstReport, checkpoint.hashCode())), 0);
        for (String line : checkpoint) {
            writer.add(new UnsafeBuffer((FORMAT + line).getBytes(ISO_8859_1)), 0, line.length() + 1);
        }
        writer.add(new UnsafeBuffer(0, 0), 0, 0);
        writer.flush();
        return writer;
    }

    public Segment segment() {
        return segment;
    }

    /** Where what has been flushed ends. */
    public long position() {
        return position;
    }

    public void add(DirectBuffer record, int offset, int length) {
        if (unwritten.remaining() < Segment.HEAD_LENGTH + length) {
            flush();
        }
        int start = unwritten.position() + Segment.HEAD_LENGTH;
        record.getBytes(offset, unwritten.array(), start, length);
        unwritten.putInt(length).putInt(Segment.checksumOf(unwritten.array(), start, length));
        unwritten.position(start + length);
    }

    /** Writes what has been added, and says whether there was any. */
    public boolean flush() {
        int length = unwritten.position();
        if (length > 0) {
            segment.write(channel, unwritten.flip(), position);
            position += length;
            unwritten.clear();
        }
        return length > 0;
    }

    @Override
    public void close() {
        flush();
        CloseHelper.quietClose(channel);
    }
}
