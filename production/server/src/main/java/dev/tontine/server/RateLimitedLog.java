package dev.tontine.server;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Warnings that a stranger can cause, and so must not be able to fill the log with. It is for one thread. */
public final class RateLimitedLog {
    private static final int MAX_A_SECOND = 10;

    private final LongSupplier steadyNs;
    private long second;
    private int count;

    public RateLimitedLog(LongSupplier steadyNs) {
        this.steadyNs = steadyNs;
    }

    /** Logs one, unless this second has had its share. */
    public void warn(String message) {
        long now = TimeUnit.NANOSECONDS.toSeconds(steadyNs.getAsLong());
        count = now == second ? count + 1 : 1;
        second = now;
        if (count <= MAX_A_SECOND) {
            ServerLog.warn(message);
        }
    }
}
