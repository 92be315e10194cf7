package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import org.HdrHistogram.Histogram;

/** Two sides' round trips, in nanoseconds. */
record RoundTrips(Histogram first, Histogram second) {
    private static final int WARM_UP_TURNS = 3;
    private static final int SIGNIFICANT_DIGITS = 3;

    /** The turns are more and shorter than at saturation, so that the machine's stalls fall on both sides alike. */
    static RoundTrips inTurns(Comparison.Plan plan, int perSecond, Load first, Load second) {
        RoundTrips trips = new RoundTrips(new Histogram(SIGNIFICANT_DIGITS), new Histogram(SIGNIFICANT_DIGITS));
        for (int round = -WARM_UP_TURNS; round < 2 * plan.rounds() - 1; round++) {
            if (round == 0) {
                trips.first.reset();
                trips.second.reset();
            }
            first.pace(perSecond, plan.turnNs() / 2, trips.first);
            second.pace(perSecond, plan.turnNs() / 2, trips.second);
        }
        return trips;
    }

    Pair microsAt(double percentile) {
        return new Pair(
                (double) first.getValueAtPercentile(percentile) / 1e3,
                (double) second.getValueAtPercentile(percentile) / 1e3);
    }
}
