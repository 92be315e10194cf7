package dev.tontine.node;

import io.aeron.cluster.service.ClusterClock;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.concurrent.EpochClock;
import org.agrona.concurrent.HighResolutionClock;

/**
 * A time-of-day clock that never steps. Aeron takes its timeouts from the clock that timestamps the log. So this clock
 * starts at the wall clock, advances with the monotonic clock, and slews by up to 5% to remove any difference.
 */
final class VenueClock {
    static final int SLEW_DIVISOR = 20;

    private static final long CORRECTION_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long GOOD_READING_NS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final int READINGS = 10;

    /** The offset from the monotonic clock at {@code fromNs}, and a correction that is slewed in from then on. */
    private record Slew(long fromNs, long offsetNs, long correctionNs) {
        long offsetAt(long monotonicNs) {
            long maxNs = Math.max(0, monotonicNs - fromNs) / SLEW_DIVISOR;
            return offsetNs + Math.max(-maxNs, Math.min(maxNs, correctionNs));
        }
    }

    private final LongSupplier monotonic;
    private final LongSupplier wall;
    private volatile Slew slew;

    VenueClock() {
        this(System::nanoTime, HighResolutionClock::epochNanos);
    }

    VenueClock(LongSupplier monotonic, LongSupplier wall) {
        this.monotonic = monotonic;
        this.wall = wall;
        slew = new Slew(monotonic.getAsLong(), wallOffsetNs(), 0);
    }

    long timeNs() {
        long monotonicNs = monotonic.getAsLong();
        return monotonicNs + slew.offsetAt(monotonicNs);
    }

    /** Steers towards the wall clock, and returns how far ahead of the wall clock this one was. Call it often, from one thread. */
    long correct() {
        long monotonicNs = monotonic.getAsLong();
        Slew last = slew;
        if (monotonicNs - last.fromNs >= CORRECTION_INTERVAL_NS) {
            long offsetNs = last.offsetAt(monotonicNs);
            slew = new Slew(monotonicNs, offsetNs, wallOffsetNs() - offsetNs);
        }
        return -slew.correctionNs;
    }

    /** For the parts of Aeron that count in milliseconds. */
    EpochClock inMilliseconds() {
        return () -> TimeUnit.NANOSECONDS.toMillis(timeNs());
    }

    /** For the consensus module's thread only. The time never goes back, even if the slew changes during a reading. */
    ClusterClock forTheLog() {
        return new ClusterClock() {
            private long lastNs;

            @Override
            public TimeUnit timeUnit() {
                return TimeUnit.NANOSECONDS;
            }

            @Override
            public long time() {
                lastNs = Math.max(lastNs, timeNs());
                return lastNs;
            }
        };
    }

    // Retries a slow reading: a thread that was descheduled between the two clocks would see a false step.
    private long wallOffsetNs() {
        for (int reading = 1; ; reading++) {
            long beforeNs = monotonic.getAsLong();
            long wallNs = wall.getAsLong();
            if (monotonic.getAsLong() - beforeNs <= GOOD_READING_NS || reading == READINGS) {
                return wallNs - beforeNs;
            }
        }
    }
}
