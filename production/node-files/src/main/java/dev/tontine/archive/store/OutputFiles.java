package dev.tontine.archive.store;

import dev.tontine.input.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes the tools' output files atomically, and never into the archive that is being read. */
public final class OutputFiles {
    /**
     * Writes a file's content.
     *
     * @param <T> a result for the caller
     */
    @FunctionalInterface
    public interface Content<T> {
        /** Writes to a stream, and leaves the stream open. */
        T writeTo(OutputStream out) throws IOException;
    }

    private OutputFiles() {}

    /**
     * Rejects a destination that {@link #write} would reject, before any long work is done.
     *
     * @throws InputException if the file would lie in the archive, or its directory does not exist
     */
    public static void check(Path file, NodeArchive source) throws IOException {
        if (isWithin(file, source.path())) {
            throw new InputException("it lies in " + source.name() + ", which is only ever read").in(file.toString());
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("it is not a plain file").in(file.toString());
        } else if (!Files.isDirectory(directoryOf(file))) {
            throw new InputException("its directory does not exist").in(file.toString());
        }
    }

    /** Writes a file under a temporary name, and renames it once it is on disk. */
    public static <T> T write(Path file, NodeArchive source, Content<T> content) throws IOException {
        check(file, source);
        Path parent = directoryOf(file);
        Path partial = parent.resolve(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        try {
            T result;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                result = content.writeTo(out);
            }
            sync(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            sync(parent);
            return result;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Whether {@code path}, which need not exist, is or lies within {@code other} once links are followed. */
    public static boolean isWithin(Path path, Path other) throws IOException {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        return existing.toRealPath().startsWith(other.toRealPath());
    }

    /** Forces a file or a directory to disk. */
    public static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private static Path directoryOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
