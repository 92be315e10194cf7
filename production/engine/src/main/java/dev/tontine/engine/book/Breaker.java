package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** The state of the market-wide circuit breakers (MWCB-1). */
public final class Breaker {
    /** The highest level tripped today, or 0. */
    public int level;

    public boolean halts;

    /** The timer that ends the halt. Null if the halt lasts for the rest of the day. */
    public @Nullable Timer timer;

    Breaker() {}

    /** Resets the breakers for a new day. */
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
