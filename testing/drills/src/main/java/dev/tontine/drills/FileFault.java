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

/** Damage to a stopped node's files. It must rejoin, or exit naming the file, and then rejoin once it is seeded. */
final class FileFault {
    private static final int HALTED = 3;

    /** What can happen to a file. */
    enum Harm {
        BAD_BYTE,
        CUT_SHORT,
        MISSING;

        /** Does it, somewhere before the file's blank end. */
        void doTo(Path file, SplittableRandom dice) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            int used = bytes.length;
            while (used > 1 && bytes[used - 1] == 0) {
                used--;
            }
            int at = used == 0 ? 0 : dice.nextInt(used);
            if (this == MISSING) {
                Files.delete(file);
            } else if (this == CUT_SHORT || used == 0) {
                Files.write(file, Arrays.copyOf(bytes, at));
            } else {
                bytes[at] = (byte) (bytes[at] ^ dice.nextInt(1, 256));
                Files.write(file, bytes);
            }
        }
    }

    private final DrillContext stage;
    private final Nodes nodes;
    private final Fault fault;
    private final SplittableRandom dice;

    FileFault(DrillContext stage, SplittableRandom dice) {
        this.stage = stage;
        this.nodes = stage.nodes();
        this.fault = new Fault(stage);
        this.dice = dice;
    }

    void damageFiles() {
        nodes.snapshot();
        damage(Harm.BAD_BYTE, FileFault::latestSnapshot);
        damage(Harm.CUT_SHORT, dir -> dir.resolve("archive/0-0.rec"));
        damageAnyFile();
    }

    void damageAnyFile() {
        damage(Harm.values()[dice.nextInt(Harm.values().length)], this::anyFile);
    }

    private void damage(Harm harm, UnaryOperator<Path> fileIn) {
        int id = nodes.followers()[dice.nextInt(2)];
        if (dice.nextBoolean()) {
            nodes.stop(id);
        } else {
            nodes.kill(id);
        }
        Path file = fileIn.apply(nodes.dir(id));
        stage.timeline().note(Values.word(harm) + ": " + nodes.dir(id).relativize(file) + " of node " + id);
        try {
            harm.doTo(file, dice);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        OptionalInt status = nodes.startOrFail(id);
        if (status.isPresent()) {
            requireNamed(id, file, status.getAsInt());
            nodes.seedFromLeader(id);
            nodes.start(id);
        }
        fault.rejoined();
    }

    private void requireNamed(int id, Path file, int status) {
        String words = nodes.lastWords(id);
        stage.timeline().note("node " + id + " has exited with status " + status + ": " + words);
        boolean hasRemedy = words.contains("tontine archive restore") || words.contains("start this node again");
        if (status != HALTED || !words.contains(String.valueOf(file.getFileName())) || !hasRemedy) {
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
            // One draw whatever their number, so that the seed still fixes the faults that follow.
            return files.get((int) (dice.nextDouble() * files.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
