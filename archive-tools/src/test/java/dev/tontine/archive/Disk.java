package dev.tontine.archive;

import dev.tontine.archive.store.BundleWriter;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.OutputFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** What tests do to files. */
final class Disk {
    private Disk() {}

    static void flip(Path file, long offset, int bits) throws IOException {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek(offset);
            int old = bytes.read();
            bytes.seek(offset);
            bytes.write(old ^ bits);
        }
    }

    static void zero(Path file, long offset, int length) throws IOException {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek(offset);
            bytes.write(new byte[length]);
        }
    }

    static Path bundle(Path node, Path file) throws IOException {
        NodeArchive archive = NodeArchive.open(node);
        OutputFiles.write(file, archive, out -> BundleWriter.write(archive, out));
        return file;
    }
}
