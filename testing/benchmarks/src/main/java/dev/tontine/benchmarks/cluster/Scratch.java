package dev.tontine.benchmarks.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;

/** A temporary directory and the processes that use it. Both are cleaned up, even after an interrupt. */
final class Scratch implements AutoCloseable {
    final Path dir;

    private final Deque<AutoCloseable> latestFirst = new ConcurrentLinkedDeque<>();
    private final Thread onInterrupt = new Thread(this::cleanUp);

    Scratch(Path parent) throws IOException {
        if (!Files.isDirectory(parent)) {
            throw new IllegalArgumentException("--dir: " + parent + " is not a folder");
        }
        dir = Files.createTempDirectory(parent, "tontine-bench");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    <T extends AutoCloseable> T closing(T resource) {
        latestFirst.push(resource);
        return resource;
    }

    @Override
    public void close() {
        cleanUp();
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
    }

    private void cleanUp() {
        CloseHelper.closeAll(latestFirst);
        IoUtil.delete(dir.toFile(), true);
    }
}
