package dev.tontine.client.internal;

import dev.tontine.client.TontineException;
import dev.tontine.transport.Channels;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.agrona.IoUtil;

/**
 * An embedded driver's directory in shared memory. Its owner holds a lock in it, so that the next client can detect and
 * remove what a killed process left behind.
 */
final class ScratchDirectory implements AutoCloseable {
    private static final String PREFIX = "tontine-client-";
    private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
    private static final String LOCK = "owner.lock";

    private final Path path;
    private final FileChannel lock;

    private ScratchDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static synchronized ScratchDirectory create() {
        Path parent = Channels.sharedMemory();
        try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
            others.forEach(ScratchDirectory::removeIfAbandoned);
            Path path = Files.createTempDirectory(parent, OWN_PREFIX);
            // The file is renamed only once it is locked, so that no other process takes the directory for abandoned.
            Path unnamed = path.resolve("new.lock");
            FileChannel lock = FileChannel.open(unnamed, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock.lock();
            Files.move(unnamed, path.resolve(LOCK));
            return new ScratchDirectory(path, lock);
        } catch (IOException e) {
            throw new TontineException("cannot make a directory in " + parent + ": " + e.getMessage(), e);
        }
    }

    Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        IoUtil.delete(path.toFile(), true);
        lock.close();
    }

    private static void removeIfAbandoned(Path directory) {
        // Opening and closing a file would drop this process's own lock on it.
        if (!directory.getFileName().toString().startsWith(OWN_PREFIX) && isAbandoned(directory)) {
            IoUtil.delete(directory.toFile(), true);
        }
    }

    private static boolean isAbandoned(Path directory) {
        try (FileChannel lock = FileChannel.open(directory.resolve(LOCK), StandardOpenOption.WRITE)) {
            return !Files.isSymbolicLink(directory) && lock.tryLock() != null;
        } catch (IOException anotherUsersOrJustMade) {
            return false;
        }
    }
}
