package dev.tontine.transport;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/**
 * A back-off idle strategy: each park is longer than the last. A thread that has just had work wakes soon, and a
 * long-idle thread wakes every millisecond, or every 8 ms while it is resting.
 */
public final class ProportionalIdleStrategy implements IdleStrategy {
    private static final int YIELDS = 2;
    private static final long MIN_PARK_NS = TimeUnit.MICROSECONDS.toNanos(20);
    private static final long MAX_PARK_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long RESTING_PARK_NS = TimeUnit.MILLISECONDS.toNanos(8);

    private final BooleanSupplier resting;
    private int yields;
    private long parkNs = MIN_PARK_NS;

    /** Creates a strategy that never rests. */
    public ProportionalIdleStrategy() {
        this(() -> false);
    }

    /** Creates a strategy that rests whenever the supplier says that no work is expected. */
    public ProportionalIdleStrategy(BooleanSupplier resting) {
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
                    ? Math.min(2 * parkNs, RESTING_PARK_NS)
                    : Math.min(parkNs + parkNs / 4, MAX_PARK_NS);
        }
    }

    @Override
    public void reset() {
        yields = 0;
        parkNs = MIN_PARK_NS;
    }
}
