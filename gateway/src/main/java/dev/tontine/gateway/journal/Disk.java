package dev.tontine.gateway.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Whole reads and writes. A gateway cannot go on without its disk, so a failure is unchecked. */
public final class Disk {
    private Disk() {}

    /** Fills a buffer from a place in a file, or as much of it as the file has. */
    public static void read(FileChannel file, ByteBuffer into, long position) {
        try {
            for (long at = position; into.hasRemaining(); ) {
                int count = file.read(into, at);
                if (count < 0) {
                    return;
                }
                at += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(FileChannel file, ByteBuffer bytes, long position) {
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += file.write(bytes, at);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new file that goes when it is closed, or its process ends. */
    public static FileChannel scratchFile(Path directory) {
        try {
            return open(Files.createTempFile(directory, "sent-", ".tmp"), StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static FileChannel open(Path file, StandardOpenOption option) {
        try {
            return FileChannel.open(file, option, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
