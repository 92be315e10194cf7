package dev.tontine.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes files that may hold secrets. */
public final class PrivateFiles {
    private PrivateFiles() {}

    /** Atomically replaces a file with one that only its owner can read. */
    public static void write(Path file, String text) {
        try {
            Path directory =
                    Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
            Path temporary = Files.createTempFile(directory, ".draft", "");
            try {
                Files.writeString(temporary, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw new ServerException("cannot write " + file, e);
        }
    }
}
