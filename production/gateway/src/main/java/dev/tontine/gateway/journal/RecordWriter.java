package dev.tontine.gateway.journal;

import dev.tontine.gateway.store.Disk;
import dev.tontine.gateway.wire.Text;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.agrona.CloseHelper;

/** Appends records to a segment. */
final class RecordWriter implements AutoCloseable {
    private static final int MAX_UNWRITTEN_BYTES = 32 * 1024;

    private final Segment segment;
    private final FileChannel channel;
    private final Text unwritten = new Text();
    private final CRC32C checksum = new CRC32C();
    private long written;

    /** {@code position} must be the end of a record. */
    RecordWriter(Segment segment, long position) {
        this.segment = segment;
        written = position;
        channel = Disk.open(segment.file);
    }

    /** Where the last record added ends. */
    long position() {
        return written + unwritten.length();
    }

    void add(byte[] record, int length) {
        unwritten
                .appendBinary(Integer.reverseBytes(length), Integer.BYTES)
                .appendBinary(Integer.reverseBytes(Segment.checksumOf(checksum, record, 0, length)), Integer.BYTES)
                .append(record, 0, length);
        if (unwritten.length() >= MAX_UNWRITTEN_BYTES) {
            flush();
        }
    }

    void flush() {
        if (!unwritten.isEmpty()) {
            segment.write(channel, written, unwritten);
            written += unwritten.length();
            unwritten.clear();
        }
    }

    @Override
    public void close() {
        flush();
        CloseHelper.quietClose(channel);
    }
}
