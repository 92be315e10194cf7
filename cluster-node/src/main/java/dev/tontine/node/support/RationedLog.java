package dev.tontine.node.support;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Warnings that a stranger can cause, and so must not be able to fill the log with. It is for one thread. */
public final class RationedLog {
    private static final int MOST_A_SECOND = 10;

    private final LongSupplier steadyNs;
    private long second;
    private int count;

    public RationedLog(LongSupplier steadyNs) {
        this.steadyNs = steadyNs;
    }

    /** Logs one, unless this second has had its share. */
    public void warn(String message) {
        long now = TimeUnit.NANOSECONDS.toSeconds(steadyNs.getAsLong());
        count = now == second ? count + 1 : 1;
        second = now;
        if (count <= MOST_A_SECOND) {
            NodeLog.warn(message);
        }
    }
}
