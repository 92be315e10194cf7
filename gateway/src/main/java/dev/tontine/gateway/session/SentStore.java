package dev.tontine.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.journal.Disk;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** A session's messages as they were numbered: the latest in memory, the rest in a file that goes when this is closed. */
public final class SentStore implements AutoCloseable {
    private static final int MOST_IN_MEMORY = 128 * 1024;

    private final Path directory;
    private final ExpandableArrayBuffer latest = new ExpandableArrayBuffer();
    // Where each message starts, and then where the last ends.
    private final LongArrayList offsets = new LongArrayList();
    private @Nullable FileChannel file;
    private long inFile;
    private int first;

    /** Makes an empty one, whose file will be in a directory. */
    public SentStore(Path directory) {
        this.directory = directory;
        startAt(1);
    }

    /** The number that the next message takes. */
    int next() {
        return first + offsets.size() - 1;
    }

    /** Forgets every message. */
    void startAt(int number) {
        first = number;
        inFile = 0;
        offsets.clear();
        offsets.addLong(0);
    }

    void add(byte[] message) {
        long start = end();
        if (start - inFile >= MOST_IN_MEMORY) {
            spill((int) (start - inFile));
        }
        latest.putBytes((int) (start - inFile), message);
        offsets.addLong(start + message.length);
    }

    byte[] get(int number) {
        long start = offsets.getLong(number - first);
        byte[] message = new byte[(int) (offsets.getLong(number - first + 1) - start)];
        if (start >= inFile) {
            latest.getBytes((int) (start - inFile), message);
        } else {
            Disk.read(requireNonNull(file), ByteBuffer.wrap(message), start);
        }
        return message;
    }

    /** The length of the messages from one on. */
    long bytesFrom(int number) {
        return end() - offsets.getLong(number - first);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(file);
    }

    private long end() {
        return offsets.getLong(offsets.size() - 1);
    }

    private void spill(int length) {
        if (file == null) {
            file = Disk.scratchFile(directory);
        }
        Disk.write(file, ByteBuffer.wrap(latest.byteArray(), 0, length), inFile);
        inFile += length;
    }
}
