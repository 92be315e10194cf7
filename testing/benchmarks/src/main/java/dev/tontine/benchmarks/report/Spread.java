package dev.tontine.benchmarks.report;

import java.util.Comparator;
import java.util.List;

/**
 * Several rounds of one comparison.
 *
 * @param median the round whose ratio is the median, or the lower of the middle two; or, for round trips, all pooled
 * @param lowest the lowest ratio of any round
 * @param highest the highest ratio of any round
 */
public record Spread(Pair median, double lowest, double highest) {
    public static Spread of(List<Pair> rounds) {
        List<Pair> sorted =
                rounds.stream().sorted(Comparator.comparingDouble(Pair::ratio)).toList();
        int last = sorted.size() - 1;
        return new Spread(
                sorted.get(last / 2), sorted.get(0).ratio(), sorted.get(last).ratio());
    }
}
