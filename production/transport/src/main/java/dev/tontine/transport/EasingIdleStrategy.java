package dev.tontine.transport;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/**
 * Idles by parking for a share of the time that it has been idle already. A thread that has just had work wakes soon,
 * and one that has had none for long wakes a thousand times a second, or a quarter as often if it is resting.
 */
public final class EasingIdleStrategy implements IdleStrategy {
    private static final int YIELDS = 2;
    private static final long SHORTEST_PARK_NS = TimeUnit.MICROSECONDS.toNanos(20);
    private static final long LONGEST_PARK_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long RESTING_PARK_NS = TimeUnit.MILLISECONDS.toNanos(4);

    private final BooleanSupplier resting;
    private int yields;
    private long parkNs = SHORTEST_PARK_NS;

    /** Makes one that never rests. */
    public EasingIdleStrategy() {
        this(() -> false);
    }

    /** Makes one that rests whenever it is told that no work is expected. */
    public EasingIdleStrategy(BooleanSupplier resting) {
        this.resting = resting;
    }

    @Override
    public void idle(int workCount) {
        if (workCount > 0) {
            reset();
        } else {
            idle();
        }
    }

    @Override
    public void idle() {
        if (yields < YIELDS) {
            yields++;
            YieldingIdleStrategy.INSTANCE.idle();
        } else {
            LockSupport.parkNanos(parkNs);
            parkNs = resting.getAsBoolean()
                    ? Math.min(4 * parkNs, RESTING_PARK_NS)
                    : Math.min(parkNs + parkNs / 4, LONGEST_PARK_NS);
        }
    }

    @Override
    public void reset() {
        yields = 0;
        parkNs = SHORTEST_PARK_NS;
    }
}
