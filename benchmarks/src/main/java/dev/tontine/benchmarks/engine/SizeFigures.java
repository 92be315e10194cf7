package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Engine;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MessageSink;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.agrona.concurrent.UnsafeBuffer;

/** Prints what large books take: memory, and time to snapshot and restore. */
public final class SizeFigures {
    private static final MessageSink NOWHERE = (buffer, offset, length) -> {};
    private static final int SMALL = 100_000;
    private static final int LARGE = 1_000_000;
    private static final int WARM_UP_PASSES = 3;
    private static final int ROUNDS = 7;

    private SizeFigures() {}

    public static void main(String[] args) {
        System.out.printf("%nIn a 2 GB heap%n");
        line("1,000,000 resting orders: %.0f bytes each", heapOf(RuleWorkloads.restingOrders(LARGE)) / LARGE);
        line(
                "The same, short-exempt and so not plain: %.0f bytes each",
                heapOf(RuleWorkloads.restingShortExemptOrders(LARGE)) / LARGE);
        line("100,000 option series, each quoted: %.0f MB", heapOf(RuleWorkloads.quotedSeries(SMALL)) / 1e6);
        double[] large = snapshotAndRestoreMs(LARGE);
        double[] small = snapshotAndRestoreMs(SMALL);
        List<String> steps = List.of("Snapshot", "Restore");
        for (int i = 0; i < steps.size(); i++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.0f ms for 1,000,000 orders, %.1f ms for 100,000, ratio %.1f%n",
                    steps.get(i),
                    large[i],
                    small[i],
                    large[i] / small[i]);
        }
    }

    private static void line(String format, double value) {
        System.out.println(String.format(Locale.ROOT, format, value));
    }

    private static double heapOf(Workload workload) {
        long before = heapInUse();
        Engine engine = new Engine(NOWHERE);
        try {
            workload.setUp(engine);
            return (double) (heapInUse() - before);
        } finally {
            Reference.reachabilityFence(engine);
            Reference.reachabilityFence(workload);
        }
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static double[] snapshotAndRestoreMs(int orders) {
        Engine engine = new Engine(NOWHERE);
        RuleWorkloads.restingOrders(orders).setUp(engine);
        UnsafeBuffer saved = new UnsafeBuffer(ByteBuffer.allocateDirect(orders * 200));
        double[][] samples = new double[2][ROUNDS];
        for (int round = -WARM_UP_PASSES; round < ROUNDS; round++) {
            int[] end = {0};
            System.gc();
            long start = System.nanoTime();
            engine.snapshot((buffer, offset, length) -> {
                saved.putBytes(end[0], buffer, offset, length);
                end[0] += length;
            });
            long written = System.nanoTime();
            EngineRestorer restorer = new EngineRestorer(NOWHERE);
            restorer.accept(saved, 0, end[0]);
            if (restorer.finish().liveOrders() != orders) {
                throw new IllegalStateException("The restored engine has other orders");
            }
            samples[1][Math.max(0, round)] = (System.nanoTime() - written) / 1e6;
            samples[0][Math.max(0, round)] = (written - start) / 1e6;
        }
        return Arrays.stream(samples).mapToDouble(Report::median).toArray();
    }
}
