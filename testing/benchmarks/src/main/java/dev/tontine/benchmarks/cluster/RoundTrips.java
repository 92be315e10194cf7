package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import java.util.List;
import org.HdrHistogram.Histogram;

/** The round trips of two systems, in nanoseconds. */
record RoundTrips(Histogram first, Histogram second) {
    private static final int WARM_UP_TURNS = 3;
    private static final int SIGNIFICANT_DIGITS = 3;

    /** There are more and shorter turns than at saturation, so that the machine's stalls hit all systems alike. */
    static List<Histogram> inTurns(Comparison.Plan plan, int perSecond, List<Load> loads) {
        List<Histogram> trips =
                loads.stream().map(load -> new Histogram(SIGNIFICANT_DIGITS)).toList();
        for (int round = -WARM_UP_TURNS; round < 2 * plan.rounds() - 1; round++) {
            if (round == 0) {
                trips.forEach(Histogram::reset);
            }
            for (int i = 0; i < loads.size(); i++) {
                loads.get(i).pace(perSecond, plan.turnNs() / 2, trips.get(i));
            }
        }
        return trips;
    }

    Pair microsAt(double percentile) {
        return new Pair(
                (double) first.getValueAtPercentile(percentile) / 1e3,
                (double) second.getValueAtPercentile(percentile) / 1e3);
    }
}
