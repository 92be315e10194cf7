package dev.tontine.node;

import io.aeron.cluster.service.ClusterClock;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.concurrent.EpochClock;
import org.agrona.concurrent.HighResolutionClock;

/**
 * The time of day by a clock that never steps. Aeron takes its timeouts from the clock that times the log, so this one
 * starts at the wall clock, runs on the monotonic one, and makes up any difference by running up to 5% fast or slow.
 */
final class VenueClock {
    static final int SLEW_DIVISOR = 20;

    private static final long CORRECTION_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long GOOD_READING_NS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final int READINGS = 10;

    /** From a moment of the monotonic clock on, the time is that clock plus an offset, which moves by a correction. */
    private record Course(long fromNs, long offsetNs, long correctionNs) {
        long offsetAt(long monotonicNs) {
            long most = Math.max(0, monotonicNs - fromNs) / SLEW_DIVISOR;
            return offsetNs + Math.max(-most, Math.min(most, correctionNs));
        }
    }

    private final LongSupplier monotonic;
    private final LongSupplier wall;
    private volatile Course course;

    VenueClock() {
        this(System::nanoTime, HighResolutionClock::epochNanos);
    }

    VenueClock(LongSupplier monotonic, LongSupplier wall) {
        this.monotonic = monotonic;
        this.wall = wall;
        course = new Course(monotonic.getAsLong(), wallOffsetNs(), 0);
    }

    long timeNs() {
        long monotonicNs = monotonic.getAsLong();
        return monotonicNs + course.offsetAt(monotonicNs);
    }

    /** Steers towards the wall clock, and returns how far ahead of it this one was. Call it often, from one thread. */
    long correct() {
        long monotonicNs = monotonic.getAsLong();
        Course last = course;
        if (monotonicNs - last.fromNs >= CORRECTION_INTERVAL_NS) {
            long offsetNs = last.offsetAt(monotonicNs);
            course = new Course(monotonicNs, offsetNs, wallOffsetNs() - offsetNs);
        }
        return -course.correctionNs;
    }

    /** For the parts of Aeron that count in milliseconds. */
    EpochClock inMilliseconds() {
        return () -> TimeUnit.NANOSECONDS.toMillis(timeNs());
    }

    /** For the consensus module's thread alone. Not even a change of course in mid-reading takes it back. */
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

    // A thread that lost its core between the two clocks would see a step that there never was.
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
