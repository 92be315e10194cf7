package dev.tontine.node.simulation;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** What all the parts of one simulated run share: its random numbers, its clock, and how much its network loses. */
public class World {
    public final Random random;
    public long nowNs = TimeUnit.DAYS.toNanos(20_000);
    public int lossPercent;

    public World(long seed) {
        // Random's first numbers are alike for seeds that are close.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    boolean loses() {
        return random.nextInt(100) < lossPercent;
    }
}
