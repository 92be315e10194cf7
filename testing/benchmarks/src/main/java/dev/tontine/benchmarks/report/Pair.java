package dev.tontine.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The same measure of two things, taken side by side. */
public record Pair(double first, double second) {
    /**
     * Measures the two in turns, and returns the round with the median ratio. A shared machine's speed drifts, so a
     * turn is compared only with the turn beside it.
     */
    public static Pair inTurns(int warmUpRounds, int rounds, DoubleSupplier first, DoubleSupplier second) {
        List<Pair> measured = new ArrayList<>();
        for (int round = 0; round < warmUpRounds + rounds; round++) {
            measured.add(new Pair(first.getAsDouble(), second.getAsDouble()));
        }
        return Spread.of(measured.subList(warmUpRounds, measured.size())).median();
    }

    public double ratio() {
        return first / second;
    }
}
