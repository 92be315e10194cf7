package dev.tontine.drills;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Damages a stopped node's files. The node must rejoin, or else exit naming the file and rejoin once seeded. */
final class FileFault {
    private static final int HALTED_EXIT_STATUS = 3;

    enum Damage {
        BAD_BYTE,
        CUT_SHORT,
        MISSING;

        /** Damages a file at a random place before its trailing zeros. */
        void applyTo(Path file, SplittableRandom random) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            int used = bytes.length;
            while (used > 1 && bytes[used - 1] == 0) {
                used--;
            }
            int at = used == 0 ? 0 : random.nextInt(used);
            if (this == MISSING) {
                Files.delete(file);
            } else if (this == CUT_SHORT || used == 0) {
                Files.write(file, Arrays.copyOf(bytes, at));
            } else {
                bytes[at] = (byte) (bytes[at] ^ random.nextInt(1, 256));
                Files.write(file, bytes);
            }
        }
    }

    private final DrillContext context;
    private final Nodes nodes;
    private final SplittableRandom random;

    FileFault(DrillContext context, SplittableRandom random) {
        this.context = context;
        this.nodes = context.nodes;
        this.random = random;
    }

    void damageFiles() {
        nodes.snapshot();
        damage(Damage.BAD_BYTE, FileFault::latestSnapshot);
        damage(Damage.CUT_SHORT, dir -> dir.resolve("archive/0-0.rec"));
        damageAnyFile();
    }

    void damageAnyFile() {
        damage(Damage.values()[random.nextInt(Damage.values().length)], this::anyFile);
    }

    private void damage(Damage damage, UnaryOperator<Path> fileIn) {
        int id = nodes.followers()[random.nextInt(2)];
        if (random.nextBoolean()) {
            nodes.stop(id);
        } else {
            nodes.kill(id);
        }
        Path file = fileIn.apply(nodes.dir(id));
        context.timeline.note(Values.word(damage) + ": " + nodes.dir(id).relativize(file) + " of node " + id);
        try {
            damage.applyTo(file, random);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        OptionalInt status = nodes.startOrFail(id);
        if (status.isPresent()) {
            requireNamed(id, file, status.getAsInt());
            nodes.seedFromLeader(id);
            nodes.start(id);
        }
        context.awaitRejoined();
    }

    private void requireNamed(int id, Path file, int status) {
        String words = nodes.causeOfExit(id);
        context.timeline.note("node " + id + " has exited with status " + status + ": " + words);
        boolean hasRemedy = words.contains("tontine archive restore") || words.contains("start this node again");
        if (status != HALTED_EXIT_STATUS || !words.contains(String.valueOf(file.getFileName())) || !hasRemedy) {
            throw new DrillException("node " + id + " did not exit with status 3, naming " + file + " and a remedy");
        }
    }

    private static Path latestSnapshot(Path dir) {
        List<Snapshot> snapshots = NodeArchive.open(dir).snapshots();
        return dir.resolve("archive/" + snapshots.get(snapshots.size() - 1).stateRecordingId() + "-0.rec");
    }

    private Path anyFile(Path dir) {
        try (Stream<Path> archive = Files.list(dir.resolve("archive"));
                Stream<Path> cluster = Files.list(dir.resolve("cluster"))) {
            List<Path> files = Stream.of(archive, cluster, Stream.of(dir.resolve("checkpoints.dat")))
                    .flatMap(each -> each)
                    .sorted()
                    .toList();
            // One random draw however many files there are, so that the seed still fixes the faults that follow.
            return files.get((int) (random.nextDouble() * files.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
