package dev.tontine.server;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.agrona.CloseHelper;

/** An operating-system lock on a file, which is released however its process ends. */
public final class LockFile implements AutoCloseable {
    private static final Duration HOLDING_TIMEOUT = Duration.ofMinutes(2);

    // Closing any channel to a file drops this process's lock on it, so a file that is held is never opened again.
    private static final Set<Path> HELD = new HashSet<>();

    private final Path file;
    private final FileChannel channel;

    private LockFile(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes the lock if nobody holds it, creating the file if necessary. */
    public static Optional<LockFile> tryAcquire(Path path) {
        return tryLock(path, false);
    }

    /** Takes the lock, or returns empty if another process still holds it after a timeout. */
    public static Optional<LockFile> acquire(Path path, Duration timeout) {
        return Await.value(() -> tryAcquire(path), timeout);
    }

    /** Runs an action while holding a lock that others hold only briefly. */
    public static void holding(Path path, Runnable action) {
        try (LockFile lock = acquire(path, HOLDING_TIMEOUT)
                .orElseThrow(() -> new ServerException(path + " is still locked by another process"))) {
            action.run();
        }
    }

    /** Whether a live process holds the lock. */
    public static boolean isHeld(Path path) {
        synchronized (HELD) {
            if (!Files.exists(path)) {
                return false;
            }
            Optional<LockFile> probe = tryLock(path, true);
            probe.ifPresent(LockFile::close);
            return probe.isEmpty();
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            CloseHelper.quietClose(channel);
            HELD.remove(file);
        }
    }

    private static Optional<LockFile> tryLock(Path path, boolean shared) {
        Path file = path.toAbsolutePath().normalize();
        Set<StandardOpenOption> options =
                shared ? Set.of(StandardOpenOption.READ) : Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        synchronized (HELD) {
            if (HELD.contains(file)) {
                return Optional.empty();
            }
            try {
                FileChannel channel = FileChannel.open(file, options);
                if (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
                    channel.close();
                    return Optional.empty();
                }
                HELD.add(file);
                return Optional.of(new LockFile(file, channel));
            } catch (IOException e) {
                throw new ServerException("cannot lock " + file, e);
            }
        }
    }
}
