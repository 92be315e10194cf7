package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Report;
import dev.tontine.node.local.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs both clusters side by side and loads them in turns, with sync on and then off. */
@Command(name = "cluster", description = "Three nodes and the SDK beside a bare Aeron echo on the same settings.")
public final class ClusterBench implements Callable<Integer> {
    private static final Map<String, Double> PERCENTILES =
            new TreeMap<>(Map.of("p50", 50.0, "p99", 99.0, "p99.9", 99.9));
    // Seven JVMs compile on the same cores that they are measured on.
    private static final int WARM_UP_TURNS = 8;
    private static final int ROUND_TRIP_WARM_UP_TURNS = 3;
    private static final int SIGNIFICANT_DIGITS = 3;

    // Both must sustain the fixed rate with room to spare, or the figures would be of a queue.
    private static final int MOST_OF_SATURATION_PERCENT = 25;

    private final Map<String, Histogram> curves = new LinkedHashMap<>();

    @Mixin
    Report report = new Report();

    @Option(names = "--rate", description = "Commands a second for the round trip. Default: ${DEFAULT-VALUE}.")
    int rate = 10_000;

    @Option(names = "--seconds", description = "The length of a turn at saturation. Default: ${DEFAULT-VALUE}.")
    double seconds = 1.5;

    @Option(names = "--rounds", description = "Turns at saturation for each cluster. Default: ${DEFAULT-VALUE}.")
    int rounds = 7;

    @Option(names = "--low-latency", description = "Use that profile for both. Each node then needs six cores.")
    boolean lowLatency;

    @Option(names = "--dir", description = "Where to put the logs, which take some gigabytes for a time.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the round trips as an SVG file.")
    @Nullable
    Path plot;

    @Override
    public Integer call() throws IOException {
        if (rate < 100 || rate > 1_000_000 || !(seconds >= 0.1 && seconds <= 60) || rounds < 1) {
            throw new IllegalArgumentException(
                    "--rate must be 100 to 1,000,000, --seconds 0.1 to 60, and --rounds 1 or more");
        } else if (!Files.isDirectory(parent)) {
            throw new IllegalArgumentException("--dir: " + parent + " is not a folder");
        }
        report.machine();
        run("sync", "yes");
        run("no-sync", "no");
        if (plot != null) {
            Files.writeString(plot, LatencyPlot.svg(curves));
        }
        return 0;
    }

    private void run(String name, String sync) throws IOException {
        Path dir = Files.createTempDirectory(parent, "tontine-bench");
        Launch launch = Launch.DEFAULT.with("sync", sync).with("profile", lowLatency ? "low-latency" : "default");
        Entrant ours = new Entrant(dir.resolve("tontine"), launch, false);
        Entrant echo = new Entrant(dir.resolve("echo"), launch, true);
        Runnable cleanUp = () -> {
            ours.close();
            echo.close();
            IoUtil.delete(dir.toFile(), true);
        };
        Thread onInterrupt = new Thread(cleanUp);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            ours.start();
            echo.start();
            report.heading("With " + name + ", the median round", "echo");
            double saturation = compareThroughput(name, ours, echo);
            compareRoundTrips(name, ours, echo, (int) Math.min(rate, saturation * MOST_OF_SATURATION_PERCENT / 100));
            if (!report.isJson()) {
                double[] bytes = ours.allocation(turnNs());
                report.text("Bytes allocated a command: service %.3f, SDK %.3f", bytes[0], bytes[1]);
            }
        } finally {
            cleanUp.run();
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }

    /** Gives the lower of the two. */
    private double compareThroughput(String name, Entrant ours, Entrant echo) {
        double[] ourRates = new double[rounds];
        double[] echoRates = new double[rounds];
        for (int round = -WARM_UP_TURNS; round < rounds; round++) {
            ourRates[Math.max(0, round)] = ours.throughput(turnNs());
            echoRates[Math.max(0, round)] = echo.throughput(turnNs());
        }
        report.compare("cluster/throughput-" + name, ourRates, echoRates, "commands/s");
        return Math.min(Report.median(ourRates), Report.median(echoRates));
    }

    private void compareRoundTrips(String name, Entrant ours, Entrant echo, int perSecond) {
        // A tail is decided by a few stalls, so it takes more turns, and shorter ones, to see the usual one.
        Histogram[] ourTurns = new Histogram[2 * rounds - 1];
        Histogram[] echoTurns = new Histogram[ourTurns.length];
        for (int round = -ROUND_TRIP_WARM_UP_TURNS; round < ourTurns.length; round++) {
            ourTurns[Math.max(0, round)] = turn(ours, perSecond);
            echoTurns[Math.max(0, round)] = turn(echo, perSecond);
        }
        PERCENTILES.forEach((label, percentile) -> report.compare(
                "cluster/latency-" + label + "-" + name,
                micros(ourTurns, percentile),
                micros(echoTurns, percentile),
                "microseconds at " + perSecond + "/s"));
        curves.put("Tontine, " + name, sum(ourTurns));
        curves.put("echo, " + name, sum(echoTurns));
    }

    private Histogram turn(Entrant entrant, int perSecond) {
        Histogram roundTrips = new Histogram(SIGNIFICANT_DIGITS);
        entrant.roundTrips(perSecond, turnNs() / 2, roundTrips);
        return roundTrips;
    }

    private long turnNs() {
        return (long) (seconds * 1e9);
    }

    private static double[] micros(Histogram[] turns, double percentile) {
        return Arrays.stream(turns)
                .mapToDouble(turn -> (double) turn.getValueAtPercentile(percentile) / 1e3)
                .toArray();
    }

    private static Histogram sum(Histogram[] turns) {
        Histogram all = new Histogram(SIGNIFICANT_DIGITS);
        Arrays.stream(turns).forEach(all::add);
        return all;
    }
}
