package dev.tontine.archive.store;

import dev.tontine.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The files in the directory of a running, stopped or crashed node, or of a backup. */
record DirectoryFiles(Path root) implements NodeFiles {
    @Override
    public String nameOf(String file) {
        return root.resolve(file).toString();
    }

    @Override
    public boolean has(String file) {
        return Files.isRegularFile(root.resolve(file));
    }

    @Override
    public List<String> archiveFiles() {
        try (Stream<Path> files = Files.list(root.resolve("archive"))) {
            return files.map(file -> "archive/" + file.getFileName()).toList();
        } catch (IOException e) {
            throw InputException.of(e).in(nameOf("archive"));
        }
    }

    @Override
    public long size(String file) {
        try {
            return Files.size(root.resolve(file));
        } catch (IOException e) {
            throw InputException.of(e).in(nameOf(file));
        }
    }

    @Override
    public void read(String file, long offset, ByteBuffer into) {
        try (FileChannel channel = FileChannel.open(root.resolve(file), StandardOpenOption.READ)) {
            channel.position(offset);
            int read = 0;
            while (into.hasRemaining() && read >= 0) {
                read = channel.read(into);
            }
        } catch (IOException e) {
            throw InputException.of(e).in(nameOf(file));
        }
    }
}
