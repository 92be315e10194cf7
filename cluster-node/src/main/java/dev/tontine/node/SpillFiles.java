package dev.tontine.node;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.tontine.node.state.Limits;
import dev.tontine.node.state.Spill;
import dev.tontine.server.ServerLog;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The leader's {@link Spill}s: a temporary file for each session that needs one, under one bound for all. A file is
 * unlinked as it is opened, so not even a crash leaves it behind, and is freed once it has been read to its end.
 */
final class SpillFiles {
    /** Room for some 30,000,000 reports. */
    static final long MAX_BYTES = 1L << 30;

    private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;
    // Packing never doubles a block's length.
    private static final int RECORD_BYTES = HEAD_BYTES + 2 * Limits.STANDARD.blockBytes();

    private final Path directory;
    private final long maxBytes;
    private final ByteBuffer written = ByteBuffer.allocate(RECORD_BYTES);
    private long usedBytes;

    SpillFiles(Path directory, long maxBytes) {
        this.directory = directory;
        this.maxBytes = maxBytes;
    }

    /** The most heap that this many sessions' files take: a buffer for each to read, and one for all to write. */
    static long mostHeapBytes(int sessions) {
        return (sessions + 1L) * RECORD_BYTES;
    }

    File newFile(long sessionId) {
        return new File(sessionId);
    }

    final class File implements Spill, AutoCloseable {
        private final long sessionId;

        private @Nullable Open open;
        private @Nullable Message oldest;
        private long readAt;
        private long writeAt;
        private boolean warned;

        private record Open(FileChannel channel, ByteBuffer read) {}

        private File(long sessionId) {
            this.sessionId = sessionId;
        }

        @Override
        public boolean add(long firstReport, DirectBuffer packed, int length) {
            try {
                if (usedBytes + HEAD_BYTES + length > maxBytes) {
                    throw new IOException("the limit of " + (maxBytes >> 20) + " MB is reached");
                }
                Open file = open == null ? openFile() : open;
                ByteBuffer bytes = written.clear().putLong(firstReport).putInt(length);
                packed.getBytes(0, bytes, length);
                for (bytes.flip(); bytes.hasRemaining(); ) {
                    file.channel.write(bytes, writeAt + bytes.position());
                }
                writeAt += bytes.limit();
                usedBytes += bytes.limit();
                return true;
            } catch (IOException e) {
                warn(e);
                return false;
            }
        }

        @Override
        public @Nullable Message peek() {
            if (oldest == null && open != null && readAt < writeAt) {
                try {
                    ByteBuffer bytes = open.read.clear();
                    readTo(open.channel, bytes.limit(HEAD_BYTES));
                    int length = bytes.getInt(Long.BYTES);
                    readTo(open.channel, bytes.limit(HEAD_BYTES + length));
                    oldest = new Message(bytes.getLong(0), new UnsafeBuffer(bytes, HEAD_BYTES, length));
                } catch (IOException e) {
                    warn(e);
                    close();
                }
            }
            return oldest;
        }

        @Override
        public void remove() {
            readAt += HEAD_BYTES + requireNonNull(oldest).packed().capacity();
            oldest = null;
            if (readAt == writeAt) {
                close();
            }
        }

        @Override
        public void close() {
            if (open != null) {
                CloseHelper.quietClose(open.channel);
            }
            usedBytes -= writeAt;
            open = null;
            oldest = null;
            readAt = 0;
            writeAt = 0;
        }

        private Open openFile() throws IOException {
            // The log needs the disk more: a node whose disk is full stops.
            if (Files.getFileStore(directory).getUsableSpace() < 2 * maxBytes) {
                throw new IOException("the disk has less than " + 2 * (maxBytes >> 20) + " MB free");
            }
            FileChannel channel =
                    FileChannel.open(Files.createTempFile(directory, "spill", null), READ, WRITE, DELETE_ON_CLOSE);
            open = new Open(channel, ByteBuffer.allocate(RECORD_BYTES));
            return open;
        }

        private void readTo(FileChannel channel, ByteBuffer bytes) throws IOException {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, readAt + bytes.position()) < 0) {
                    throw new EOFException("its file has been cut short");
                }
            }
        }

        private void warn(IOException cause) {
            if (!warned) {
                warned = true;
                ServerLog.warn(
                        "session " + sessionId + " is too far behind, and loses reports: " + ServerLog.describe(cause));
            }
        }
    }
}
