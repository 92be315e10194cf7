package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** Something that falls due at a time (DAY-7): an order's expiry, an equity's pause or reopening, or a breaker's end. */
public final class Timer {
    public long dueNs;

    /** The order in which timers were set, which breaks a tie in time. */
    public long number;

    public @Nullable Order order;
    public @Nullable Instrument equity;

    int slot;

    Timer() {}

    boolean isBefore(Timer other) {
        return dueNs != other.dueNs ? dueNs < other.dueNs : number < other.number;
    }
}
