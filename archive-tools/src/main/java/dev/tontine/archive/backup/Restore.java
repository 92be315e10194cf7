package dev.tontine.archive.backup;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.NodeImage;
import dev.tontine.archive.store.OutputFiles;
import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.LockFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** Seeds stopped nodes from a backup, a bundle or another node's directory. Their config files stay as they are. */
public final class Restore {
    private static final List<String> PARTS = List.of("checkpoints.dat", "archive", "cluster");
    private static final String STAGING = "restoring";

    private final NodeArchive source;
    private final NodeImage image;
    private final List<Path> targets;

    private Restore(NodeArchive source, List<Path> targets) {
        this.source = source;
        this.image = NodeImage.of(source);
        this.targets = List.copyOf(targets);
    }

    /**
     * Checks the source and the targets, and writes nothing yet.
     *
     * @param replace whether a target may have data already, which is then moved aside
     * @throws DamageException if the source is damaged
     * @throws InputException if a target is the source, is running, or has data that may not be replaced
     */
    public static Restore plan(NodeArchive source, List<Path> nodeDirs, boolean replace) throws IOException {
        for (Path target : nodeDirs) {
            if (OutputFiles.isWithin(target, source.path())) {
                throw new InputException("it is the source, or lies within it").in(target.toString());
            } else if (Files.exists(target.resolve(NodeArchive.BACKUP_MARK)) || Files.isRegularFile(target)) {
                throw new InputException("it is a backup or a file; the source comes first, and then the nodes")
                        .in(target.toString());
            } else if (new NodeDirectory(target).isInUse()) {
                throw new InputException("a node is running in it; stop that first").in(target.toString());
            } else if (hasData(target) && !replace) {
                throw new InputException("it has a node's data; give --replace to move that aside")
                        .in(target.toString());
            }
        }
        return new Restore(source, nodeDirs);
    }

    /** What {@link #run} will do, in a sentence for each node. */
    public List<String> describe() {
        return targets.stream()
                .map(target -> "seed " + target + " from " + source.name() + " with the log from position "
                        + source.startPosition() + " to " + image.endPosition() + " and "
                        + source.snapshots().size()
                        + " snapshots" + (hasData(target) ? ", moving what it has to " + replacedDirOf(target) : ""))
                .toList();
    }

    /** Seeds each node. The files are written to a staging directory, and moved into place once they are all on disk. */
    public void run() throws IOException {
        for (Path target : targets) {
            try (LockFile lock = new NodeDirectory(target).lock()) {
                Path staging = target.resolve(STAGING);
                IoUtil.delete(staging.toFile(), false);
                image.copyTo((file, offset, bytes) -> write(staging.resolve(file), offset, bytes));
                sync(staging);
                if (hasData(target)) {
                    moveParts(target, Files.createDirectory(replacedDirOf(target)));
                }
                moveParts(staging, target);
                IoUtil.delete(staging.toFile(), false);
                OutputFiles.sync(target);
            }
        }
    }

    private static boolean hasData(Path target) {
        return PARTS.stream().map(target::resolve).anyMatch(Files::exists);
    }

    private static Path replacedDirOf(Path target) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> target.resolve("replaced-" + number))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow();
    }

    private static void moveParts(Path from, Path to) throws IOException {
        for (String part : PARTS) {
            if (Files.exists(from.resolve(part))) {
                Files.move(from.resolve(part), to.resolve(part), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    private static void write(Path file, long offset, ByteBuffer bytes) throws IOException {
        Files.createDirectories(file.getParent());
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.position(offset);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        }
    }

    private static void sync(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.toList()) {
                OutputFiles.sync(path);
            }
        }
    }
}
