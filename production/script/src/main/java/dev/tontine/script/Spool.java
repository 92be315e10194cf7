package dev.tontine.script;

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
 * A compiled script's steps. A whole script is read before any of it is sent, and standard input can be read only once,
 * so what outgrows a small buffer waits in a temporary file.
 */
final class Spool implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 20;
    private static final int KIND = 0;
    private static final int LENGTH = 4;
    private static final int LINE = 8;
    private static final int PAYLOAD = 16;
    private static final Step[] STEPS = Step.values();

    private final ExpandableArrayBuffer chunk = new ExpandableArrayBuffer();
    private final long[] counts = new long[STEPS.length];
    private int chunkLength;
    private @Nullable FileChannel file;
    private long fileLength;

    /** The kinds of step. Each comment says what the step's bytes hold. */
    enum Step {
        /** The source line of the next command or clock step. */
        TEXT,
        /** An expectation of the next command or clock step, as a normalised line. */
        EXPECTATION,
        /** A command. */
        COMMAND,
        /** A command whose firm is assumed. */
        COMMAND_OF_ASSUMED_FIRM,
        /** A command that declares a firm on its first use. */
        DECLARATION,
        /** A time in nanoseconds. */
        CLOCK,
        /** An {@code as} line, normalised. */
        SENDER
    }

    /** Takes the steps in order. */
    interface Visitor {
        void visit(Step step, long line, DirectBuffer bytes, int offset, int length);
    }

    void add(Step step, long line, String text) {
        byte[] bytes = TextBuffer.bytesOf(text);
        add(step, line, bytes, bytes.length);
    }

    void add(Step step, long line, byte[] bytes, int length) {
        counts[step.ordinal()]++;
        chunk.putInt(chunkLength + KIND, step.ordinal());
        chunk.putInt(chunkLength + LENGTH, length);
        chunk.putLong(chunkLength + LINE, line);
        chunk.putBytes(chunkLength + PAYLOAD, bytes, 0, length);
        chunkLength += PAYLOAD + length;
        if (chunkLength >= CHUNK_BYTES) {
            spill();
        }
    }

    long count(Step step) {
        return counts[step.ordinal()];
    }

    void forEach(Visitor visitor) {
        ByteBuffer size = ByteBuffer.allocate(Integer.BYTES);
        byte[] bytes = new byte[file == null ? 0 : chunk.capacity()];
        for (long position = 0; file != null && position < fileLength; ) {
            position += read(file, size.clear(), position);
            position += read(file, ByteBuffer.wrap(bytes, 0, size.getInt(0)), position);
            visit(new UnsafeBuffer(bytes), size.getInt(0), visitor);
        }
        visit(new UnsafeBuffer(chunk.byteArray()), chunkLength, visitor);
    }

    private static void visit(DirectBuffer steps, int end, Visitor visitor) {
        for (int at = 0; at < end; at += PAYLOAD + steps.getInt(at + LENGTH)) {
            visitor.visit(
                    STEPS[steps.getInt(at + KIND)],
                    steps.getLong(at + LINE),
                    steps,
                    at + PAYLOAD,
                    steps.getInt(at + LENGTH));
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
                "cannot keep the script in a temporary file in " + System.getProperty("java.io.tmpdir") + ": "
                        + cause.getMessage(),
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
