package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Loads two running clusters in turns, for the figures that were chosen. */
final class Comparison {
    private static final Map<String, Double> PERCENTILES =
            new TreeMap<>(Map.of("p50", 50.0, "p99", 99.0, "p99.9", 99.9));
    private static final String PLAIN = "";
    private static final String VENUE = "venue-";
    private static final String ALLOCATION_UNIT = "bytes in a million commands";
    // Seven JVMs run their JIT compilers on the cores that they are measured on.
    private static final int WARM_UP_TURNS = 8;
    private static final int VENUE_WARM_UP_TURNS = 12;

    // Both clusters must sustain the fixed rate with room to spare, or the latencies would measure a queue.
    private static final int MAX_OF_SATURATION_PERCENT = 25;

    private final Plan plan;
    private final String sync;
    private final ClusterUnderTest ours;
    private final ClusterUnderTest echo;
    private final Map<String, Histogram> curves = new LinkedHashMap<>();

    /**
     * The options of a run.
     *
     * @param rate commands per second for the latency figures
     */
    record Plan(Report report, Set<String> chosen, int rounds, long turnNs, int rate) {
        boolean wants(String name) {
            return chosen.contains(name);
        }

        boolean wantsAny(List<String> names) {
            return names.stream().anyMatch(chosen::contains);
        }
    }

    Comparison(Plan plan, String sync, ClusterUnderTest ours, ClusterUnderTest echo) {
        this.plan = plan;
        this.sync = sync;
        this.ours = ours;
        this.echo = echo;
    }

    static Stream<String> names(String sync) {
        return Stream.of(saturationNames(PLAIN, sync), latencyNames(sync), saturationNames(VENUE, sync))
                .flatMap(List::stream);
    }

    /** Returns the round trips that were measured, by a label for each cluster. */
    Map<String, Histogram> run() {
        plan.report().heading("With " + sync, "Tontine", "echo");
        if (plan.wantsAny(saturationNames(PLAIN, sync)) || plan.wantsAny(latencyNames(sync))) {
            try (Load ourLoad = new Load();
                    Load echoLoad = new Load()) {
                ours.connectOneFirm(ourLoad);
                echo.connectOneFirm(echoLoad);
                Pair rates = saturate(PLAIN, ourLoad, echoLoad);
                double slower = Math.min(rates.first(), rates.second());
                if (plan.wantsAny(latencyNames(sync))) {
                    pace(ourLoad, echoLoad, (int) Math.min(plan.rate(), slower * MAX_OF_SATURATION_PERCENT / 100));
                }
            }
        }
        if (plan.wantsAny(saturationNames(VENUE, sync))) {
            try (Load ourLoad = new Load();
                    Load echoLoad = new Load()) {
                ours.connectVenue(ourLoad);
                echo.connectVenue(echoLoad);
                saturate(VENUE, ourLoad, echoLoad);
            }
        }
        return curves;
    }

    private Pair saturate(String form, Load ourLoad, Load echoLoad) {
        Pair rates = Pair.inTurns(
                form.equals(VENUE) ? VENUE_WARM_UP_TURNS : WARM_UP_TURNS,
                plan.rounds(),
                () -> ours.throughput(ourLoad, plan.turnNs()),
                () -> echo.throughput(echoLoad, plan.turnNs()));
        if (plan.wants(throughput(form, sync))) {
            plan.report().besidePeer(throughput(form, sync), rates, "commands/s");
        }
        if (plan.wants(allocation(form, "node", sync))) {
            double bytes = ours.nodeAllocation(ourLoad, plan.turnNs());
            plan.report().figure(allocation(form, "node", sync), bytes, ALLOCATION_UNIT);
        }
        if (plan.wants(allocation(form, "sdk", sync))) {
            double bytes = ours.sdkAllocation(ourLoad, plan.turnNs());
            plan.report().figure(allocation(form, "sdk", sync), bytes, ALLOCATION_UNIT);
        }
        return rates;
    }

    private void pace(Load ourLoad, Load echoLoad, int perSecond) {
        List<Histogram> both = RoundTrips.inTurns(plan, perSecond, List.of(ourLoad, echoLoad));
        RoundTrips trips = new RoundTrips(both.get(0), both.get(1));
        PERCENTILES.forEach((label, percentile) -> {
            if (plan.wants(latency(label, sync))) {
                Pair micros = trips.microsAt(percentile);
                plan.report().besidePeer(latency(label, sync), micros, "microseconds at " + perSecond + "/s");
            }
        });
        curves.put("Tontine, " + sync, trips.first());
        curves.put("echo, " + sync, trips.second());
    }

    private static List<String> saturationNames(String form, String sync) {
        return List.of(throughput(form, sync), allocation(form, "node", sync), allocation(form, "sdk", sync));
    }

    private static List<String> latencyNames(String sync) {
        return PERCENTILES.keySet().stream().map(label -> latency(label, sync)).toList();
    }

    private static String throughput(String form, String sync) {
        return "cluster/" + form + "throughput-" + sync;
    }

    private static String latency(String percentile, String sync) {
        return "cluster/latency-" + percentile + "-" + sync;
    }

    private static String allocation(String form, String part, String sync) {
        return "allocation/" + form + part + "-" + sync;
    }
}
