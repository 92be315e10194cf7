package dev.tontine.gateway.store;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.wire.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** File I/O that reads and writes in full. A gateway cannot continue without its disk, so failures are unchecked. */
public final class Disk {
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(64 * 1024));

    private Disk() {}

    /** Opens a file to read and write, creating it and its directory if necessary. */
    public static FileChannel open(Path file) {
        try {
            Path directory = requireNonNull(file.toAbsolutePath().getParent());
            // Creating a directory that exists costs an exception.
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads {@code length} bytes from a position, or fewer if the file ends first. */
    public static Text read(FileChannel file, long position, int length, Text into) {
        ByteBuffer buffer = BUFFER.get();
        try {
            for (into.clear(); into.length() < length; ) {
                int done = into.length();
                int count =
                        file.read(buffer.clear().limit(Math.min(buffer.capacity(), length - done)), position + done);
                if (count < 0) {
                    break;
                }
                buffer.get(0, into.setLength(done + count).array(), done, count);
            }
            return into;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(FileChannel file, long position, Text bytes) {
        ByteBuffer buffer = BUFFER.get();
        try {
            for (int done = 0; done < bytes.length(); ) {
                buffer.clear().put(bytes.array(), done, Math.min(buffer.capacity(), bytes.length() - done));
                done += file.write(buffer.flip(), position + done);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Syncs a file to disk, and returns whether it still exists. */
    public static boolean force(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(false);
            return true;
        } catch (NoSuchFileException gone) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void truncate(FileChannel file, long length) {
        try {
            file.truncate(length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
