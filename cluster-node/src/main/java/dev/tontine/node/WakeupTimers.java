package dev.tontine.node;

import java.util.concurrent.TimeUnit;

/** When to have the cluster wake the exchange. No timer is ever cancelled, so clients must not be able to set many. */
final class WakeupTimers {
    private static final long GRAIN_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONGEST_NS = TimeUnit.MINUTES.toNanos(1);

    private WakeupTimers() {}

    /** The first whole millisecond at or after what is due, but within about a minute. */
    static long timeFor(long dueNs, long nowNs) {
        if (dueNs == Long.MAX_VALUE) {
            return Long.MAX_VALUE;
        }
        long wakeNs = Math.min(dueNs, nowNs + LONGEST_NS);
        return wakeNs + Math.floorMod(-wakeNs, GRAIN_NS);
    }
}
