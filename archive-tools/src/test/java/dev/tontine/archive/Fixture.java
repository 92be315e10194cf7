package dev.tontine.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The directory of a node of the first release, with two terms and a snapshot that Aeron took. */
public final class Fixture {
    static final Path FOLDER = Path.of(System.getProperty("tontine.root"), "archive-tools/src/test/fixtures/format-1");

    private Fixture() {}

    public static Path unpackTo(Path node) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(FOLDER.resolve("node.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.createDirectories(node.resolve(entry.getName()).getParent());
                Files.copy(zip, node.resolve(entry.getName()));
            }
        }
        return node;
    }
}
