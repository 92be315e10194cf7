package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.ReportOptions;
import dev.tontine.node.local.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
    private static final List<String> SYNCS = List.of("sync", "no-sync");
    // Seven JVMs compile on the same cores that they are measured on.
    private static final int WARM_UP_TURNS = 8;
    private static final int ROUND_TRIP_WARM_UP_TURNS = 3;
    private static final int SIGNIFICANT_DIGITS = 3;

    // Both must sustain the fixed rate with room to spare, or the figures would be of a queue.
    private static final int MOST_OF_SATURATION_PERCENT = 25;

    private final Map<String, Histogram> curves = new LinkedHashMap<>();

    @Mixin
    ReportOptions options = new ReportOptions();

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
        Report report = options.report();
        Set<String> chosen =
                options.choose(SYNCS.stream().flatMap(ClusterBench::names).toList());
        report.machine();
        for (String name : SYNCS) {
            if (names(name).anyMatch(chosen::contains)) {
                run(report, chosen, name);
            }
        }
        if (plot != null) {
            Files.writeString(plot, LatencyPlot.svg(curves));
        }
        return 0;
    }

    private static Stream<String> names(String sync) {
        return Stream.concat(
                        Stream.of("throughput"), PERCENTILES.keySet().stream().map(label -> "latency-" + label))
                .map(figure -> "cluster/" + figure + "-" + sync);
    }

    private void run(Report report, Set<String> chosen, String name) throws IOException {
        String sync = name.equals("sync") ? "yes" : "no";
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
            report.heading("With " + name, "Tontine", "echo");
            Pair rates = Pair.inTurns(
                    WARM_UP_TURNS, rounds, () -> ours.throughput(turnNs()), () -> echo.throughput(turnNs()));
            if (chosen.contains("cluster/throughput-" + name)) {
                report.besidePeer("cluster/throughput-" + name, rates, "commands/s");
            }
            double saturation = Math.min(rates.first(), rates.second());
            compareRoundTrips(report, chosen, name, ours, echo, (int)
                    Math.min(rate, saturation * MOST_OF_SATURATION_PERCENT / 100));
            if (!report.isJson()) {
                double[] bytes = ours.allocation(turnNs());
                report.text("Bytes allocated a command: service %.3f, SDK %.3f", bytes[0], bytes[1]);
            }
        } finally {
            cleanUp.run();
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }

    private void compareRoundTrips(
            Report report, Set<String> chosen, String name, Entrant ours, Entrant echo, int perSecond) {
        Histogram ourTrips = new Histogram(SIGNIFICANT_DIGITS);
        Histogram echoTrips = new Histogram(SIGNIFICANT_DIGITS);
        for (int round = -ROUND_TRIP_WARM_UP_TURNS; round < 2 * rounds - 1; round++) {
            if (round == 0) {
                ourTrips.reset();
                echoTrips.reset();
            }
            ours.roundTrips(perSecond, turnNs() / 2, ourTrips);
            echo.roundTrips(perSecond, turnNs() / 2, echoTrips);
        }
        PERCENTILES.forEach((label, percentile) -> {
            String figure = "cluster/latency-" + label + "-" + name;
            if (chosen.contains(figure)) {
                Pair micros = new Pair(micros(ourTrips, percentile), micros(echoTrips, percentile));
                report.besidePeer(figure, micros, "microseconds at " + perSecond + "/s");
            }
        });
        curves.put("Tontine, " + name, ourTrips);
        curves.put("echo, " + name, echoTrips);
    }

    private long turnNs() {
        return (long) (seconds * 1e9);
    }

    private static double micros(Histogram roundTripsNs, double percentile) {
        return (double) roundTripsNs.getValueAtPercentile(percentile) / 1e3;
    }
}
