package dev.tontine.audit;

import java.util.SplittableRandom;

/** The times of a flow's commands. Most are close together, and a few lie far enough on for timers to fall due. */
final class FlowClock {
    static final long SECOND_NS = 1_000_000_000;

    /** It divides a second, so that some commands fall on the very start of one. */
    private static final long STEP_NS = SECOND_NS / 40;

    private static final int[] LEAPS = {5, 15, 15, 15, 60, 300, 300, 300, 315, 900, 900, 30_000};

    private final SplittableRandom random;
    private long timeNs;

    FlowClock(SplittableRandom random) {
        this.random = random;
    }

    long next() {
        int chance = random.nextInt(200);
        if (chance == 0) {
            // It can go back between leaders.
            timeNs = Math.max(0, timeNs - SECOND_NS);
        } else {
            timeNs += chance < 9 ? LEAPS[random.nextInt(LEAPS.length)] * SECOND_NS : random.nextInt(3) * STEP_NS;
        }
        return timeNs;
    }
}
