package dev.tontine.gateway.store;

import dev.tontine.gateway.wire.Text;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** An append-only file whose tail is buffered in memory. A file that never outgrows the buffer is never created. */
public final class AppendFile implements AutoCloseable {
    private static final int MAX_UNWRITTEN_BYTES = 32 * 1024;
    private static final int READ_AHEAD_BYTES = 1024;

    private final Path path;
    private final Text unwritten = new Text();
    private final Text readAhead = new Text();
    private final Text head = new Text();
    private @Nullable FileChannel channel;
    private long written;
    private long readAheadAt;

    /** Opens a file at a known length. Any bytes beyond that length are cut off. */
    public AppendFile(Path path, long length) {
        this.path = path;
        written = length;
    }

    public Path path() {
        return path;
    }

    public long length() {
        return written + unwritten.length();
    }

    /** Whether the file on disk is as long as expected. */
    public boolean isComplete() {
        return written == 0 || path.toFile().length() >= written;
    }

    /** Appends bytes, and returns their position. */
    public long append(Text bytes) {
        long position = makeRoom();
        unwritten.append(bytes);
        return position;
    }

    /** Appends bytes with a length prefix, and returns the position for {@link #readRecord}. */
    public long appendRecord(Text bytes) {
        long position = makeRoom();
        unwritten.appendBinary(bytes.length(), Integer.BYTES).append(bytes);
        return position;
    }

    /** Reads bytes that were appended in a single call. */
    public Text read(long position, int length, Text into) {
        if (position >= written) {
            return into.clear().append(unwritten.array(), (int) (position - written), length);
        } else if (position < readAheadAt || position + length > readAheadAt + readAhead.length()) {
            readAheadAt = position;
            Disk.read(
                    channel(),
                    position,
                    (int) Math.min(written - position, Math.max(length, READ_AHEAD_BYTES)),
                    readAhead);
            if (readAhead.length() < length) {
                throw new UncheckedIOException(new EOFException(path + " has been cut short"));
            }
        }
        return into.clear().append(readAhead.array(), (int) (position - readAheadAt), length);
    }

    /** Reads a record, and returns the position of the next. */
    public long readRecord(long position, Text into) {
        int length = (int) read(position, Integer.BYTES, head).binaryAt(0, Integer.BYTES);
        read(position + Integer.BYTES, length, into);
        return position + Integer.BYTES + length;
    }

    public void flush() {
        if (!unwritten.isEmpty()) {
            Disk.write(channel(), written, unwritten);
            written += unwritten.length();
            unwritten.clear();
        }
    }

    /** Empties the file and deletes it. The object may be used again. */
    public void delete() {
        if (written > 0) {
            close();
            Disk.delete(path);
        }
        written = 0;
        unwritten.clear();
        readAhead.clear();
    }

    /** Closes the file without flushing. */
    @Override
    public void close() {
        CloseHelper.quietClose(channel);
        channel = null;
    }

    private long makeRoom() {
        if (unwritten.length() >= MAX_UNWRITTEN_BYTES) {
            flush();
        }
        return length();
    }

    private FileChannel channel() {
        if (channel == null) {
            channel = Disk.open(path);
            Disk.truncate(channel, written);
        }
        return channel;
    }
}
