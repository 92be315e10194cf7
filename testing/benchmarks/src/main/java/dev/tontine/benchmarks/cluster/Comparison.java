package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.process.ThreadUsage;
import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Spread;
import dev.tontine.benchmarks.workload.OneFirmFlow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Loads our cluster and its peers in turns, for the figures that were chosen. A figure's suffix names its peer. */
final class Comparison {
    static final String ECHO = "";

    private static final String FLOOR = "-floor";
    private static final Map<String, Double> PERCENTILES =
            new TreeMap<>(Map.of("p50", 50.0, "p99", 99.0, "p99.9", 99.9));
    private static final String PLAIN = "";
    private static final String VENUE = "venue-";
    private static final String ALLOCATION_UNIT = "bytes in a million commands";
    // Every cluster must sustain the fixed rate with room to spare, or the latencies would measure a queue.
    private static final int MAX_OF_SATURATION_PERCENT = 25;

    private final Plan plan;
    private final String sync;
    private final ClusterUnderTest ours;
    private final Map<String, ClusterUnderTest> peers;
    private final Map<String, Histogram> curves = new LinkedHashMap<>();

    /** A running cluster with its clients connected. */
    private record Side(String suffix, ClusterUnderTest nodes, Processes processes, Load load) {}

    /** {@code peers} are running clusters, by the suffix of their figures. */
    Comparison(Plan plan, String sync, ClusterUnderTest ours, Map<String, ClusterUnderTest> peers) {
        this.plan = plan;
        this.sync = sync;
        this.ours = ours;
        this.peers = peers;
    }

    static List<String> names(String sync) {
        return Stream.of(
                        ownNames(PLAIN, sync),
                        ownNames(VENUE, sync),
                        latencyNames(sync, FLOOR),
                        namesBeside(ECHO, sync),
                        namesBeside(Plan.BASELINE, sync))
                .flatMap(List::stream)
                .toList();
    }

    /** The figures for which a peer's cluster must be running. */
    static List<String> namesBeside(String peer, String sync) {
        return Stream.of(peerNames(PLAIN, sync, peer), latencyNames(sync, peer), peerNames(VENUE, sync, peer))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the round trips that were measured at the last rate, by a label for our cluster and the echo. */
    Map<String, Histogram> run(List<Integer> rates) throws IOException {
        plan.report().heading("With " + sync, "Tontine", "peer");
        boolean wantsLatency =
                Stream.of(ECHO, Plan.BASELINE, FLOOR).anyMatch(peer -> plan.wantsAny(latencyNames(sync, peer)));
        if (wantsLatency || wantsSaturation(PLAIN)) {
            try (Scratch scratch = plan.newScratch()) {
                List<Side> sides = connect(scratch, ClusterUnderTest::connectOneFirm);
                // At a fixed rate alone, code would take minutes to get hot.
                saturate(PLAIN, sides);
                if (wantsLatency) {
                    int most = maxFixedRate(sides);
                    pace(
                            sides,
                            scratch,
                            rates.stream().map(rate -> Math.min(rate, most)).toList());
                }
            }
        }
        if (wantsSaturation(VENUE)) {
            try (Scratch scratch = plan.newScratch()) {
                saturate(VENUE, connect(scratch, ClusterUnderTest::connectVenue));
            }
        }
        return curves;
    }

    /** The first side is ours. */
    private List<Side> connect(Scratch scratch, BiConsumer<ClusterUnderTest, Load> connecting) {
        List<Side> sides = new ArrayList<>();
        sides.add(new Side("", ours, ours.processes(), scratch.closing(new Load(ours.name))));
        peers.forEach((suffix, peer) ->
                sides.add(new Side(suffix, peer, peer.processes(), scratch.closing(new Load(peer.name)))));
        sides.forEach(side -> connecting.accept(side.nodes, side.load));
        return sides;
    }

    private void saturate(String form, List<Side> sides) {
        WarmUp warmUp = plan.warmUp();
        sides.forEach(side -> warmUp.add(
                side.nodes.name,
                () -> side.processes.compilerShareOf(() -> side.nodes.saturate(side.load, plan.turnNs()))));
        warmUp.run();
        if (!wantsSaturation(form)) {
            return;
        }
        List<ThreadUsage> usage =
                sides.stream().map(side -> new ThreadUsage(side.processes)).toList();
        double[][] rates = new double[sides.size()][plan.rounds()];
        for (int round = 0; round < plan.rounds(); round++) {
            for (int i = 0; i < sides.size(); i++) {
                Side side = sides.get(i);
                rates[i][round] = usage.get(i).rateOf(() -> side.nodes.saturate(side.load, plan.turnNs()));
            }
        }
        reportProcessorTime(processorTime(form, sync), usage.get(0));
        for (int i = 1; i < sides.size(); i++) {
            double[] peer = rates[i];
            String suffix = sides.get(i).suffix;
            if (plan.wants(throughput(form, sync) + suffix)) {
                List<Pair> rounds = IntStream.range(0, peer.length)
                        .mapToObj(round -> new Pair(rates[0][round], peer[round]))
                        .toList();
                plan.report().besidePeer(throughput(form, sync) + suffix, Spread.of(rounds), "commands/s");
            }
            if (suffix.equals(Plan.BASELINE)) {
                reportProcessorTime(processorTime(form, sync) + suffix, usage.get(i));
            }
        }
        reportAllocation(form, sides.get(0).load);
    }

    private void reportProcessorTime(String name, ThreadUsage usage) {
        if (plan.wants(name)) {
            usage.nsPerCommand()
                    .forEach((thread, ns) -> plan.report().figure(name + "/" + thread, ns, "nanoseconds a command"));
        }
    }

    private void reportAllocation(String form, Load load) {
        if (plan.wants(allocation(form, "node", sync))) {
            plan.report()
                    .figure(allocation(form, "node", sync), ours.nodeAllocation(load, plan.turnNs()), ALLOCATION_UNIT);
        }
        if (plan.wants(allocation(form, "sdk", sync))) {
            plan.report()
                    .figure(allocation(form, "sdk", sync), ours.sdkAllocation(load, plan.turnNs()), ALLOCATION_UNIT);
        }
    }

    private int maxFixedRate(List<Side> sides) {
        double slowest = sides.stream()
                .mapToDouble(side ->
                        new ThreadUsage(side.processes).rateOf(() -> side.nodes.saturate(side.load, plan.turnNs())))
                .min()
                .orElseThrow();
        return (int) (slowest * MAX_OF_SATURATION_PERCENT / 100);
    }

    private void pace(List<Side> sides, Scratch scratch, List<Integer> rates) throws IOException {
        List<RoundTrips.Side> paced = new ArrayList<>();
        List<String> suffixes = new ArrayList<>();
        for (Side side : sides) {
            paced.add(new RoundTrips.Side(side.nodes.name, side.load, side.processes));
            suffixes.add(side.suffix);
        }
        if (plan.wantsAny(latencyNames(sync, FLOOR))) {
            Floor floor = new Floor(scratch, sync.equals("sync"));
            Load load = scratch.closing(new Load("floor"));
            load.add(new Sender(floor, OneFirmFlow.round(), 1));
            paced.add(new RoundTrips.Side("floor", load, floor.processes));
            suffixes.add(FLOOR);
        }
        // The highest rate is the soonest to get the code for lone commands compiled.
        RoundTrips.warmUp(plan.atRate(Collections.max(rates)), paced);
        for (int rate : rates) {
            List<RoundTrips> trips = RoundTrips.inTurns(plan.atRate(rate), paced);
            for (int i = 1; i < trips.size(); i++) {
                reportRoundTrips(suffixes.get(i), trips.get(0), trips.get(i), rate);
            }
        }
    }

    private void reportRoundTrips(String suffix, RoundTrips own, RoundTrips peer, int rate) {
        PERCENTILES.forEach((label, percentile) -> {
            if (plan.wants(latency(label, sync) + suffix)) {
                plan.report()
                        .besidePeer(
                                latency(label, sync) + suffix,
                                own.microsBeside(peer, percentile),
                                "microseconds at " + rate + "/s");
            }
        });
        if (suffix.equals(ECHO)) {
            curves.put("Tontine, " + sync, own.pooled());
            curves.put("Echo, " + sync, peer.pooled());
        }
    }

    private boolean wantsSaturation(String form) {
        return plan.wantsAny(ownNames(form, sync))
                || plan.wantsAny(peerNames(form, sync, ECHO))
                || plan.wantsAny(peerNames(form, sync, Plan.BASELINE));
    }

    private static List<String> ownNames(String form, String sync) {
        return List.of(processorTime(form, sync), allocation(form, "node", sync), allocation(form, "sdk", sync));
    }

    private static List<String> peerNames(String form, String sync, String peer) {
        return peer.equals(ECHO)
                ? List.of(throughput(form, sync))
                : List.of(throughput(form, sync) + peer, processorTime(form, sync) + peer);
    }

    private static List<String> latencyNames(String sync, String peer) {
        return PERCENTILES.keySet().stream()
                .map(label -> latency(label, sync) + peer)
                .toList();
    }

    private static String throughput(String form, String sync) {
        return "cluster/" + form + "throughput-" + sync;
    }

    private static String processorTime(String form, String sync) {
        return "cluster/" + form + "processor-time-" + sync;
    }

    private static String latency(String percentile, String sync) {
        return "cluster/latency-" + percentile + "-" + sync;
    }

    private static String allocation(String form, String part, String sync) {
        return "allocation/" + form + part + "-" + sync;
    }
}
