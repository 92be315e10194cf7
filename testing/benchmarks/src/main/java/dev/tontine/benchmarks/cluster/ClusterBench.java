package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.Release;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.ReportOptions;
import dev.tontine.local.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs Tontine's cluster beside its peers and loads them in turns, with sync on and then off. */
@Command(
        name = "cluster",
        description = "Three nodes and the SDK beside a bare Aeron echo, plain UDP and another release.",
        footer =
                "pause/opening, pause/close and pause/reports-lost are long, and are taken only when --only names them.")
public final class ClusterBench implements Callable<Integer> {
    private static final List<String> SYNCS = List.of("sync", "no-sync");
    private static final String FIRST_SUBSCRIBER = "pause/first-subscriber";
    private static final String SNAPSHOT = "pause/snapshot";

    private final Map<String, Histogram> curves = new LinkedHashMap<>();

    @Mixin
    ReportOptions options = new ReportOptions();

    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description =
                    "Also run the nodes of this built checkout or distribution, for the figures whose names end in "
                            + "-baseline.")
    @Nullable
    Path baseline;

    @Option(
            names = "--rate",
            split = ",",
            defaultValue = "1000,10000",
            description = "Commands a second for the round trips. Default: ${DEFAULT-VALUE}.")
    List<Integer> rates = List.of();

    @Option(
            names = "--max-warm-up",
            paramLabel = "TURNS",
            description = "The most turns that a side has for its compilers to go quiet. Default: ${DEFAULT-VALUE}.")
    int maxWarmUpTurns = 40;

    @Option(names = "--seconds", description = "The length of a turn at saturation. Default: ${DEFAULT-VALUE}.")
    double seconds = 1.5;

    @Option(names = "--rounds", description = "Turns at saturation for each cluster. Default: ${DEFAULT-VALUE}.")
    int rounds = 7;

    @Option(names = "--low-latency", description = "Use that profile for each cluster. Each node then spins on a core.")
    boolean lowLatency;

    @Option(names = "--dir", description = "Where to put the logs, which take some gigabytes for a time.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the round trips as an SVG file.")
    @Nullable
    Path plot;

    @Override
    public Integer call() throws IOException {
        if (rates.stream().anyMatch(rate -> rate < 100 || rate > 1_000_000) || !(seconds >= 0.1 && seconds <= 60)) {
            throw new IllegalArgumentException("--rate must be 100 to 1,000,000, and --seconds 0.1 to 60");
        } else if (rounds < 1 || maxWarmUpTurns < 1) {
            throw new IllegalArgumentException("--rounds and --max-warm-up must be 1 or more");
        }
        List<String> names = Stream.of(
                        Comparison.names("sync"), Comparison.names("no-sync"), List.of(FIRST_SUBSCRIBER, SNAPSHOT))
                .flatMap(List::stream)
                .toList();
        List<String> all =
                Stream.concat(names.stream(), LargeDay.NAMES.stream()).toList();
        Plan plan = new Plan(
                options.report(),
                options.choose(Plan.possible(all, baseline), Plan.possible(names, baseline)),
                rounds,
                (long) (seconds * 1e9),
                Collections.max(rates),
                parent,
                baseline == null ? null : LocalVenue.Build.of(new Release(baseline)),
                maxWarmUpTurns);
        plan.report().machine();
        for (String sync : SYNCS) {
            if (plan.wantsAny(Comparison.names(sync))) {
                compare(plan, sync);
            }
        }
        if (plan.wantsAny(List.of(FIRST_SUBSCRIBER, SNAPSHOT))) {
            try (Scratch scratch = plan.newScratch()) {
                measurePauses(plan, start(scratch, "Tontine", launch("sync")));
            }
        }
        if (plan.wantsAny(LargeDay.NAMES)) {
            runLargeDays(plan);
        }
        if (plot != null) {
            Files.writeString(plot, LatencyPlot.svg(curves));
        }
        return 0;
    }

    private void compare(Plan plan, String sync) throws IOException {
        // A snapshot would fall in only one side's turn.
        Launch launch = launch(sync).with("snapshot-interval", "off");
        try (Scratch scratch = plan.newScratch()) {
            ClusterUnderTest ours = start(scratch, "Tontine", launch.withMainClass(WatchedNode.class));
            Map<String, ClusterUnderTest> peers = new LinkedHashMap<>();
            if (plan.wantsAny(Comparison.namesBeside(Comparison.ECHO, sync))) {
                peers.put(Comparison.ECHO, start(scratch, "echo", launch.withMainClass(EchoNode.class)));
            }
            LocalVenue.Build other = plan.baseline();
            if (other != null && plan.wantsAny(Comparison.namesBeside(Plan.BASELINE, sync))) {
                peers.put(Plan.BASELINE, start(scratch, other.name(), launch.withOnlyJvmFlags(other.nodeFlags())));
            }
            curves.putAll(new Comparison(plan, sync, ours, peers).run(rates));
        }
    }

    private void runLargeDays(Plan plan) throws IOException {
        Launch launch = launch("sync").with("snapshot-interval", "off");
        try (Scratch scratch = plan.newScratch()) {
            List<ClusterUnderTest> clusters = new ArrayList<>(List.of(start(scratch, "Tontine", launch)));
            LocalVenue.Build other = plan.baseline();
            if (other != null && plan.wantsAny(LargeDay.BASELINE_NAMES)) {
                clusters.add(start(scratch, other.name(), launch.withOnlyJvmFlags(other.nodeFlags())));
            }
            new LargeDay(plan).run(clusters);
        }
    }

    private static void measurePauses(Plan plan, ClusterUnderTest ours) {
        Report report = plan.report();
        try (Load trader = new Load(ours.name)) {
            ours.connectOneFirm(trader);
            Pauses pauses = new Pauses(ours, trader, plan.rate());
            String unit = "microseconds beside " + Pauses.ORDERS + " orders";
            report.heading("The longest round trip", "meanwhile", "before");
            if (plan.wants(FIRST_SUBSCRIBER)) {
                Runnable subscribe = () -> FirstSubscriber.join(ours.cluster.loginFile("operator"));
                report.besidePeer(FIRST_SUBSCRIBER, pauses.causedBy(subscribe), unit);
            }
            if (plan.wants(SNAPSHOT)) {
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

    private static ClusterUnderTest start(Scratch scratch, String name, Launch launch) {
        ClusterUnderTest nodes = scratch.closing(new ClusterUnderTest(scratch, name, launch));
        nodes.cluster.start();
        return nodes;
    }
}
