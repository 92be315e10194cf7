package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.workload.PlainWorkload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs both engines on each workload, in turns, and then ours alone. */
@Command(name = "engine", description = "The whole engine beside exchange-core's order book, on the same commands.")
public final class EngineBench implements Callable<Integer> {
    private static final int WARM_UP_PASSES = 3;
    private static final long WARM_UP_NS = 3_000_000_000L;

    @Mixin
    Report report = new Report();

    @Option(names = "--workload", paramLabel = "FILE", description = "Run this plain order script, and nothing else.")
    @Nullable
    Path file;

    @Option(names = "--commands", description = "Timed commands in a generated workload. Default: ${DEFAULT-VALUE}.")
    int commands = 2_000_000;

    @Option(names = "--rounds", description = "Timed passes for each engine. Default: ${DEFAULT-VALUE}.")
    int rounds = 11;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (commands < 1_000 || commands > 10_000_000 || rounds < 1) {
            throw new IllegalArgumentException("--commands must be 1,000 to 10,000,000, and --rounds 1 or more");
        }
        report.machine();
        report.heading("The median of " + rounds + " rounds", "exchange-core");
        if (file != null) {
            String name =
                    String.valueOf(file.getFileName()).replaceAll("\\..*", "").replaceAll("[^\\w-]", "-");
            compare(name, ContestantMain.FILE, file.toString(), "");
            return 0;
        }
        for (PlainWorkload workload : PlainWorkload.values()) {
            compare(workload.label(), ContestantMain.GENERATED, workload.name(), Integer.toString(commands));
        }
        if (!report.isJson()) {
            measureAlone(RuleFigures.class);
            measureAlone(SizeFigures.class);
        }
        return 0;
    }

    private void compare(String name, String source, String workload, String size) throws IOException {
        try (MeasuringJvm ours =
                        new MeasuringJvm(ContestantMain.class, "6g", ContestantMain.OURS, source, workload, size);
                MeasuringJvm peer =
                        new MeasuringJvm(ContestantMain.class, "6g", ContestantMain.PEER, source, workload, size)) {
            ours.answer();
            peer.answer();
            long warmAt = System.nanoTime() + WARM_UP_NS;
            for (int pass = 0; pass < WARM_UP_PASSES || System.nanoTime() - warmAt < 0; pass++) {
                pass(ours);
                pass(peer);
            }
            double[] ourRates = new double[rounds];
            double[] peerRates = new double[rounds];
            for (int round = 0; round < rounds; round++) {
                ourRates[round] = pass(ours);
                peerRates[round] = pass(peer);
            }
            // Last, so that the compiler has not shaped the timed code around the check.
            String ourTrades = ours.ask(ContestantMain.TRADES);
            String peerTrades = peer.ask(ContestantMain.TRADES);
            if (!ourTrades.equals(peerTrades)) {
                throw new IllegalStateException(
                        name + ": Tontine made " + ourTrades + ", but exchange-core made " + peerTrades);
            }
            report.compare("engine/" + name, ourRates, peerRates, "commands/s");
        }
    }

    private static double pass(MeasuringJvm contestant) throws IOException {
        return Double.parseDouble(contestant.ask("pass"));
    }

    /** The heap is 2 GB, which is itself one of the things shown. */
    private void measureAlone(Class<?> figures) throws IOException, InterruptedException {
        try (MeasuringJvm jvm = new MeasuringJvm(figures, "2g", Integer.toString(commands))) {
            jvm.lines().forEach(line -> report.text("%s", line));
            if (!jvm.succeeded()) {
                throw new IllegalStateException("measuring " + figures.getSimpleName() + " failed");
            }
        }
    }
}
