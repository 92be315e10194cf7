package dev.tontine.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Records that are written once and read back any number of times, each with a kind and a line number. Input is checked
 * to its end before it is used, and a pipe can be read only once, so what outgrows 1 MB is kept in a temporary file.
 */
public final class Spool implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 20;
    private static final int KIND = 0;
    private static final int LENGTH = 4;
    private static final int LINE = 8;
    private static final int PAYLOAD = 16;

    private final ExpandableArrayBuffer chunk = new ExpandableArrayBuffer();

    private int chunkLength;
    private @Nullable FileChannel file;
    private long fileLength;

    /** Takes the records in order. */
    public interface Visitor {
        void visit(int kind, long line, DirectBuffer bytes, int offset, int length);
    }

    public void add(int kind, long line, byte[] bytes, int length) {
        chunk.putInt(chunkLength + KIND, kind);
        chunk.putInt(chunkLength + LENGTH, length);
        chunk.putLong(chunkLength + LINE, line);
        chunk.putBytes(chunkLength + PAYLOAD, bytes, 0, length);
        chunkLength += PAYLOAD + length;
        if (chunkLength >= CHUNK_BYTES) {
            spill();
        }
    }

    public void forEach(Visitor visitor) {
        ByteBuffer size = ByteBuffer.allocate(Integer.BYTES);
        byte[] bytes = new byte[file == null ? 0 : chunk.capacity()];
        for (long position = 0; file != null && position < fileLength; ) {
            position += read(file, size.clear(), position);
            position += read(file, ByteBuffer.wrap(bytes, 0, size.getInt(0)), position);
            visit(new UnsafeBuffer(bytes), size.getInt(0), visitor);
        }
        visit(new UnsafeBuffer(chunk.byteArray()), chunkLength, visitor);
    }

    private static void visit(DirectBuffer records, int end, Visitor visitor) {
        for (int at = 0; at < end; at += PAYLOAD + records.getInt(at + LENGTH)) {
            visitor.visit(
                    records.getInt(at + KIND),
                    records.getLong(at + LINE),
                    records,
                    at + PAYLOAD,
                    records.getInt(at + LENGTH));
        }
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("tontine-", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            ByteBuffer[] parts = {
                ByteBuffer.allocate(Integer.BYTES).putInt(0, chunkLength),
                ByteBuffer.wrap(chunk.byteArray(), 0, chunkLength)
            };
            while (parts[1].hasRemaining()) {
                fileLength += file.write(parts);
            }
            chunkLength = 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static int read(FileChannel from, ByteBuffer into, long position) {
        try {
            while (into.hasRemaining()) {
                if (from.read(into, position + into.position()) < 0) {
                    throw new IOException("it was cut short");
                }
            }
            return into.position();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "cannot keep the input in a temporary file in " + System.getProperty("java.io.tmpdir") + ": "
                        + cause.getMessage() + "; choose another place with TONTINE_JAVA_OPTS=-Djava.io.tmpdir=DIR",
                cause);
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
