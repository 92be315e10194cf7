package dev.tontine.node.config;

import dev.tontine.archive.store.Checkpoints;
import dev.tontine.archive.store.OutputFiles;
import dev.tontine.server.LockFile;
import dev.tontine.server.ServerException;
import io.aeron.archive.Archive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** The layout of a node's directory. */
public record NodeDirectory(Path root) {
    // Long enough for a process that has just been killed to be gone.
    private static final Duration LOCK_WAIT = Duration.ofSeconds(3);
    private static final int HEADER_BYTES = 8;

    /** Aeron Archive's catalog and segments: the log and the snapshots. */
    public Path archive() {
        return root.resolve("archive");
    }

    /** The consensus module's list of terms and snapshots, and its last vote. */
    public Path cluster() {
        return root.resolve("cluster");
    }

    /** The file of {@link Checkpoints}. */
    public Path checkpoints() {
        return root.resolve("checkpoints.dat");
    }

    /** Whether a node is running in it. */
    public boolean isInUse() {
        return LockFile.isHeld(lockFile());
    }

    /**
     * Makes the directory if need be, and keeps every other node and tool that writes out of it.
     *
     * @throws ServerException if another process has it
     */
    public LockFile lock() {
        try {
            Files.createDirectories(root);
        } catch (IOException e) {
            throw new ServerException("cannot make the directory " + root, e);
        }
        return LockFile.acquire(lockFile(), LOCK_WAIT)
                .orElseThrow(() -> new ServerException("a node is already running in " + root));
    }

    /** Puts the names of its files on disk, which syncing a file does not. */
    public void sync() {
        try {
            for (Path directory : List.of(archive(), cluster(), root, root.resolve(".."))) {
                // A parent that this user cannot read was not made by the node.
                if (Files.isReadable(directory)) {
                    OutputFiles.sync(directory);
                }
            }
        } catch (IOException e) {
            throw new ServerException("cannot sync " + root, e);
        }
    }

    /** The remedy for a file that is damaged. */
    public String howToSeed() {
        return "seed this node from a backup or another node's directory, with 'tontine archive restore SOURCE " + root
                + " --replace'";
    }

    /** Clears what a killed node left that would hold up the next. The caller holds the lock. */
    public void clearAfterCrash() throws IOException {
        // Mark files say that their process may be alive: for 10 s, or for ever if it died while starting.
        Files.deleteIfExists(archive().resolve("archive-mark.dat"));
        Files.deleteIfExists(cluster().resolve("cluster-mark.dat"));
        Files.deleteIfExists(cluster().resolve("cluster-mark-service-0.dat"));
        deleteIfNeverWritten(archive().resolve("archive.catalog"));
        deleteIfNeverWritten(cluster().resolve("node-state.dat"));
    }

    /** Short of room, Aeron would fault on a mapped file, or refuse to record the log in one election after another. */
    public void requireRoom() {
        long freeBytes = root.toFile().getUsableSpace();
        if (freeBytes < Archive.Configuration.LOW_STORAGE_SPACE_THRESHOLD_DEFAULT) {
            throw new ServerException(
                    "the disk of " + root + " is full: it has " + (freeBytes >> 20) + " MB free, and a node needs "
                            + (Archive.Configuration.LOW_STORAGE_SPACE_THRESHOLD_DEFAULT >> 20));
        }
    }

    Path realPath() {
        try {
            return root.toRealPath();
        } catch (IOException notMadeYet) {
            return root.toAbsolutePath().normalize();
        }
    }

    private Path lockFile() {
        return root.resolve("node.lock");
    }

    /** Aeron makes these files and then fills them in, and refuses one that it was killed between the two. */
    private static void deleteIfNeverWritten(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] bytes = in.readNBytes(HEADER_BYTES); bytes.length > 0; bytes = in.readNBytes(1 << 16)) {
                if (!Arrays.equals(bytes, new byte[bytes.length])) {
                    return;
                }
            }
        }
        Files.delete(file);
    }
}
