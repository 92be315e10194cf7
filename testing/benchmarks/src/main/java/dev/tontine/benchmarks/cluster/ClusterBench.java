package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.ReportOptions;
import dev.tontine.local.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs Tontine's cluster beside an echo cluster and loads them in turns, with sync on and then off. */
@Command(name = "cluster", description = "Three nodes and the SDK beside a bare Aeron echo on the same settings.")
public final class ClusterBench implements Callable<Integer> {
    private static final List<String> SYNCS = List.of("sync", "no-sync");
    private static final String FIRST_SUBSCRIBER = "pause/first-subscriber";
    private static final String SNAPSHOT = "pause/snapshot";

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
        }
        Set<String> chosen = options.choose(
                Stream.concat(SYNCS.stream().flatMap(Comparison::names), Stream.of(FIRST_SUBSCRIBER, SNAPSHOT))
                        .toList());
        Comparison.Plan plan = new Comparison.Plan(options.report(), chosen, rounds, (long) (seconds * 1e9), rate);
        plan.report().machine();
        for (String sync : SYNCS) {
            if (Comparison.names(sync).anyMatch(chosen::contains)) {
                withClusters(launch(sync), (ours, echo) -> {
                    ours.cluster.start();
                    echo.cluster.start();
                    curves.putAll(new Comparison(plan, sync, ours, echo).run());
                });
            }
        }
        if (chosen.contains(FIRST_SUBSCRIBER) || chosen.contains(SNAPSHOT)) {
            withClusters(launch("sync"), (ours, echo) -> measurePauses(plan.report(), chosen, ours));
        }
        if (plot != null) {
            Files.writeString(plot, LatencyPlot.svg(curves));
        }
        return 0;
    }

    private void measurePauses(Report report, Set<String> chosen, ClusterUnderTest ours) {
        ours.cluster.start();
        try (Load trader = new Load()) {
            ours.connectOneFirm(trader);
            Pauses pauses = new Pauses(ours, trader, rate);
            String unit = "microseconds beside " + Pauses.ORDERS + " orders";
            report.heading("The longest round trip", "meanwhile", "before");
            if (chosen.contains(FIRST_SUBSCRIBER)) {
                Runnable subscribe = () -> FirstSubscriber.join(ours.cluster.loginFile("operator"));
                report.besidePeer(FIRST_SUBSCRIBER, pauses.causedBy(subscribe), unit);
            }
            if (chosen.contains(SNAPSHOT)) {
                // The first snapshot is built from the log's start, and the second from the first snapshot.
                Runnable snapshotTwice = () -> {
                    ours.cluster.nodes().snapshot();
                    ours.cluster.nodes().snapshot();
                };
                report.besidePeer(SNAPSHOT, pauses.causedBy(snapshotTwice), unit);
            }
        }
    }

    private Launch launch(String sync) {
        return Launch.DEFAULT
                .with("sync", sync.equals("sync") ? "yes" : "no")
                .with("profile", lowLatency ? "low-latency" : "default");
    }

    /** Runs an action on two new clusters that are not yet started. */
    private void withClusters(Launch launch, BiConsumer<ClusterUnderTest, ClusterUnderTest> action) throws IOException {
        try (Scratch scratch = new Scratch(parent)) {
            action.accept(
                    scratch.closing(new ClusterUnderTest(scratch.dir.resolve("tontine"), launch, false)),
                    scratch.closing(new ClusterUnderTest(scratch.dir.resolve("echo"), launch, true)));
        }
    }
}
