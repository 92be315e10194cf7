package dev.tontine.flows;

import java.util.List;
import java.util.SplittableRandom;

/** A flow's only source of randomness. Any change in the order of draws changes what each seed generates. */
final class SeededRandom {
    private final SplittableRandom random;
    private boolean faulty;

    SeededRandom(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** A number from {@code low} to {@code high}, inclusive. */
    int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Decides whether the next command may have fields that are wrong on purpose. */
    void startCommand(int faultyPercent) {
        faulty = percent(faultyPercent);
    }

    /** Whether to get this field wrong. A command may have several faults, which tests the order of the checks. */
    boolean makesMistake() {
        return faulty && percent(15);
    }
}
