package dev.tontine.node;

import java.util.concurrent.TimeUnit;

/** When to have the cluster wake the exchange. No timer is ever cancelled, so clients must not be able to set many. */
final class WakeupTimers {
    private static final long RESOLUTION_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long MAX_DELAY_NS = TimeUnit.MINUTES.toNanos(1);

    private WakeupTimers() {}

    /** The due time, rounded up to a whole millisecond and capped at about a minute from now. */
    static long timeFor(long dueNs, long nowNs) {
        if (dueNs == Long.MAX_VALUE) {
            return Long.MAX_VALUE;
        }
        long wakeNs = Math.min(dueNs, nowNs + MAX_DELAY_NS);
        return wakeNs + Math.floorMod(-wakeNs, RESOLUTION_NS);
    }
}
