package dev.tontine.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Directories of nodes, each with two terms and a snapshot that Aeron took, in every format that has been released. */
public final class Fixture {
    private Fixture() {}

    static Path folderOf(int format) {
        return Path.of(System.getProperty("tontine.root"), "archive-tools/src/test/fixtures/format-" + format);
    }

    /** 0.1.0's. */
    public static Path unpackTo(Path node) throws IOException {
        return unpack(1, node);
    }

    static Path unpack(int format, Path node) throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(Files.newInputStream(folderOf(format).resolve("node.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.createDirectories(node.resolve(entry.getName()).getParent());
                Files.copy(zip, node.resolve(entry.getName()));
            }
        }
        return node;
    }
}
