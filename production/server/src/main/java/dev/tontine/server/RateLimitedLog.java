package dev.tontine.server;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Logs warnings that an outsider can cause, at a rate that cannot fill the disk. It is not thread-safe. */
public final class RateLimitedLog {
    private static final int MAX_PER_SECOND = 10;

    private final LongSupplier monotonicNs;
    private long second;
    private int count;

    public RateLimitedLog(LongSupplier monotonicNs) {
        this.monotonicNs = monotonicNs;
    }

    /** Logs a warning, unless this second's limit has been reached. */
    public void warn(String message) {
        long now = TimeUnit.NANOSECONDS.toSeconds(monotonicNs.getAsLong());
        count = now == second ? count + 1 : 1;
        second = now;
        if (count <= MAX_PER_SECOND) {
            ServerLog.warn(message);
        }
    }
}
