package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** Where the market-wide circuit breakers stand (MWCB-1). */
public final class Breaker {
    /** Today's highest, or 0. */
    public int level;

    public boolean halts;

    /** The end of the halt, unless that is the next day's start. */
    public @Nullable Timer timer;

    Breaker() {}

    /** For a new day. */
    public void reset(Timers timers) {
        release(timers);
        level = 0;
    }

    /** Ends any halt. */
    public void release(Timers timers) {
        timers.cancel(timer);
        timer = null;
        halts = false;
    }
}
