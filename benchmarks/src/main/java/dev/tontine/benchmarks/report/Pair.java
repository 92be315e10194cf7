package dev.tontine.benchmarks.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The same measure of two things, taken side by side. */
public record Pair(double first, double second) {
    /**
     * Measures the two in turns, and gives the round whose ratio is the median, or the lower of the middle two. A shared
     * machine's speed drifts, so a turn is compared only with the one beside it.
     */
    public static Pair inTurns(int warmUpRounds, int rounds, DoubleSupplier first, DoubleSupplier second) {
        List<Pair> measured = new ArrayList<>();
        for (int round = 0; round < warmUpRounds + rounds; round++) {
            measured.add(new Pair(first.getAsDouble(), second.getAsDouble()));
        }
        return measured.stream()
                .skip(warmUpRounds)
                .sorted(Comparator.comparingDouble(Pair::ratio))
                .toList()
                .get((rounds - 1) / 2);
    }

    public double ratio() {
        return first / second;
    }
}
