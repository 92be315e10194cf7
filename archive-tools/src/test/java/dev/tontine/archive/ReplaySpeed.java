package dev.tontine.archive;

import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.IoUtil;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Measures replay against the bare engine on the same commands, and at ten times the log. The contestants take turns,
 * each is timed by its thread's processor time, and the figures are medians of each round's ratios.
 */
final class ReplaySpeed {
    private static final int COMMANDS = 200_000;
    private static final int WARM_UP_ROUNDS = 5;
    private static final int ROUNDS = 9;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private ReplaySpeed() {}

    public static void main(String[] args) throws IOException {
        Path dir = Files.createTempDirectory("tontine-replay-speed");
        try {
            for (Profile profile : List.of(Profile.PLAIN, Profile.ALL)) {
                for (int perEntry : new int[] {1, 16}) {
                    compareWithEngine(dir.resolve(profile + "-" + perEntry), profile, perEntry);
                }
            }
            compareWithLongerLog(
                    dir.resolve("ALL-16"), record(dir.resolve("long"), Profile.ALL, 10 * COMMANDS, 16, command -> {}));
        } finally {
            IoUtil.delete(dir.toFile(), true);
        }
    }

    private static void compareWithEngine(Path node, Profile profile, int perEntry) {
        UnsafeBuffer commands = new UnsafeBuffer(ByteBuffer.allocateDirect(COMMANDS * 160));
        IntArrayList ends = new IntArrayList();
        ends.addInt(0);
        record(node, profile, COMMANDS, perEntry, command -> {
            int at = ends.getInt(ends.size() - 1);
            commands.putBytes(at, command.buffer(), 0, command.length());
            ends.addInt(at + command.length());
        });
        Runnable bare = () -> {
            Engine engine = new Engine((events, offset, length) -> {});
            for (int i = 0; i < COMMANDS; i++) {
                engine.apply(Actor.OPERATOR, 0, commands, ends.getInt(i), ends.getInt(i + 1) - ends.getInt(i));
            }
        };
        double[] medians = race(bare, () -> replay(node));
        System.out.printf(
                "%-5s %2d commands an entry: engine %4.0f ns a command, replay %4.0f ns, speed ratio %.2f%n",
                profile, perEntry, medians[0] / COMMANDS, medians[1] / COMMANDS, medians[2]);
    }

    private static void compareWithLongerLog(Path node, Path longer) {
        double[] medians = race(() -> replay(longer), () -> replay(node));
        System.out.printf(
                "ten times the log: %.1f times as long; live heap %.1f MB against %.1f MB%n",
                medians[2], liveMegabytes(longer), liveMegabytes(node));
    }

    /** The median nanoseconds of each, and the median of the first's over the second's. */
    private static double[] race(Runnable first, Runnable second) {
        List<double[]> rounds = new ArrayList<>();
        for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
            double firstNs = time(first);
            double secondNs = time(second);
            rounds.add(new double[] {firstNs, secondNs, firstNs / secondNs});
        }
        return IntStream.range(0, 3)
                .mapToDouble(i -> rounds.stream()
                        .skip(WARM_UP_ROUNDS)
                        .mapToDouble(round -> round[i])
                        .sorted()
                        .toArray()[ROUNDS / 2])
                .toArray();
    }

    private static long time(Runnable work) {
        long startNs = THREADS.getCurrentThreadCpuTime();
        work.run();
        return THREADS.getCurrentThreadCpuTime() - startNs;
    }

    private static double liveMegabytes(Path node) {
        Replay.Outcome outcome = replay(node);
        System.gc();
        long bytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        Reference.reachabilityFence(outcome);
        return bytes / 1e6;
    }

    private static Replay.Outcome replay(Path node) {
        Replay.Outcome outcome = Replay.of(NodeArchive.open(node)).run(ReplayListener.SILENT);
        if (outcome.hashesAgreed() != 1) {
            throw new IllegalStateException("the replay does not give the recorded events");
        }
        return outcome;
    }

    private static Path record(Path node, Profile profile, int commands, int perEntry, Consumer<FlowCommand> sent) {
        return new SimulatedNode(node, 8 << 20, 16 << 10)
                .trade(new Flow(FlowSettings.of(profile, 1)), commands, perEntry, sent)
                .stop();
    }
}
