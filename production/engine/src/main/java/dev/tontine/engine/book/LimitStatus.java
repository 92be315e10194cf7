package dev.tontine.engine.book;

import dev.tontine.schema.LimitState;
import org.jspecify.annotations.Nullable;

/** The Limit Up-Limit Down state of an equity that is listed here (LULD-3). It is created with the first bands. */
public final class LimitStatus {
    /** The state as last reported, at the end of a command. */
    public LimitState reported = LimitState.NORMAL;

    /** Whether the current command has extended the pause. */
    public boolean extended;

    /** The timer that ends the limit state or pause. Null if that lasts to the end of {@code core}. */
    public @Nullable Timer timer;

    // Each is Price.NONE outside a pause.
    public long lowerCollar;
    public long upperCollar;
    public long collarStep;

    LimitStatus() {}

    public boolean isPaused() {
        return collarStep != Price.NONE;
    }

    /** One side's band, or in a pause its collar. */
    public long edge(BookSide side) {
        if (!isPaused()) {
            return side.band();
        }
        return side.buy ? upperCollar : lowerCollar;
    }

    /** Ends any pause, and stops the timer. */
    public void reset(Timers timers) {
        timers.cancel(timer);
        timer = null;
        lowerCollar = Price.NONE;
        upperCollar = Price.NONE;
        collarStep = Price.NONE;
    }
}
