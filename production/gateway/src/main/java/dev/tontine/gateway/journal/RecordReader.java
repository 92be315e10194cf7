package dev.tontine.gateway.journal;

import dev.tontine.gateway.store.Disk;
import dev.tontine.gateway.wire.Text;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Reads a segment's records, up to the first that is incomplete or fails its checksum. */
final class RecordReader implements AutoCloseable {
    private static final int READ_BYTES = 32 * 1024;
    private static final int MAX_RECORD_LENGTH = 256 * 1024;

    private final Segment segment;
    private final FileChannel channel;
    private final Text bytes = new Text();
    private final Text record = new Text();
    private final CRC32C checksum = new CRC32C();
    private long position;
    private int at;

    /** {@code position} must be the start of a record. */
    RecordReader(Segment segment, long position) {
        this.segment = segment;
        this.position = position;
        channel = Disk.open(segment.file);
    }

    /** Where the last record read ends. */
    long position() {
        return position;
    }

    /** The next record, which is valid until the next call, or null if there is none yet. */
    @Nullable
    Text next() {
        for (int reads = 0; reads < 2 && !hasWholeRecord(); reads++) {
            int length = lengthOfRecord();
            int wanted = length > 0 && length <= MAX_RECORD_LENGTH ? Segment.HEAD_LENGTH + length : 0;
            Disk.read(
                    channel,
                    position,
                    (int) Math.min(segment.length() - position, Math.max(READ_BYTES, wanted)),
                    bytes);
            at = 0;
        }
        int start = at + Segment.HEAD_LENGTH;
        int length = lengthOfRecord();
        if (!hasWholeRecord()
                || intAt(at + Integer.BYTES) != Segment.checksumOf(checksum, bytes.array(), start, length)) {
            // Drop what was read: a peer's copy may still be arriving there.
            bytes.clear();
            return null;
        }
        at = start + length;
        position += Segment.HEAD_LENGTH + length;
        return record.clear().append(bytes.array(), start, length);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }

    private int lengthOfRecord() {
        return bytes.length() - at < Segment.HEAD_LENGTH ? -1 : intAt(at);
    }

    private boolean hasWholeRecord() {
        int length = lengthOfRecord();
        return length >= 0 && length <= bytes.length() - at - Segment.HEAD_LENGTH;
    }

    private int intAt(int index) {
        return Integer.reverseBytes((int) bytes.binaryAt(index, Integer.BYTES));
    }
}
