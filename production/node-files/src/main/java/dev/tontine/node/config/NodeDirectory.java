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
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(3);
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

    /** Whether a node is running in this directory. */
    public boolean isInUse() {
        return LockFile.isHeld(lockFile());
    }

    /**
     * Creates the directory if necessary, and locks it against other nodes and tools that write.
     *
     * @throws ServerException if another process holds the lock
     */
    public LockFile lock() {
        try {
            Files.createDirectories(root);
        } catch (IOException e) {
            throw new ServerException("cannot make the directory " + root, e);
        }
        return LockFile.acquire(lockFile(), LOCK_TIMEOUT)
                .orElseThrow(() -> new ServerException("a node is already running in " + root));
    }

    /** Syncs the directories, because syncing a file does not put its name on disk. */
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

    /** The remedy for a damaged file, as the end of an error message. */
    public String reseedAdvice() {
        return "seed this node from a backup or another node's directory, with 'tontine archive restore SOURCE " + root
                + " --replace'";
    }

    /** Deletes what a killed node left that would block the next start. The caller holds the lock. */
    public void clearAfterCrash() throws IOException {
        // Aeron takes a mark file's process to be alive for 10 s, or for ever if the process died while starting.
        Files.deleteIfExists(archive().resolve("archive-mark.dat"));
        Files.deleteIfExists(cluster().resolve("cluster-mark.dat"));
        Files.deleteIfExists(cluster().resolve("cluster-mark-service-0.dat"));
        deleteIfNeverWritten(archive().resolve("archive.catalog"));
        deleteIfNeverWritten(cluster().resolve("node-state.dat"));
    }

    /** On a full disk, Aeron would fault on a mapped file, or refuse to record the log in one election after another. */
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

    /** Aeron creates these files and then fills them in. If it is killed in between, it later rejects the blank file. */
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
