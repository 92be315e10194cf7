package dev.tontine.flows;

import java.util.List;
import java.util.SplittableRandom;

/** The flow's one source of chance. */
final class SeededRandom {
    private final SplittableRandom random;
    private boolean faulty;

    SeededRandom(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** Both ends included. */
    int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Decides whether the next command is one whose fields may be wrong. */
    void startCommand(int faultyPercent) {
        faulty = percent(faultyPercent);
    }

    /** Whether to get this field wrong. A command may have several faults, which tests the order of the checks. */
    boolean slips() {
        return faulty && percent(15);
    }
}
