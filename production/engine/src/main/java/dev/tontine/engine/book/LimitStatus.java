package dev.tontine.engine.book;

import dev.tontine.schema.LimitState;
import org.jspecify.annotations.Nullable;

/** Where an equity that is listed here stands under Limit Up-Limit Down (LULD-3). It has one from its first bands. */
public final class LimitStatus {
    /** As the last command left it. */
    public LimitState reported = LimitState.NORMAL;

    /** Whether the command in hand has extended its pause. */
    public boolean extended;

    /** The end of the limit state or pause, unless that is the end of {@code core}. */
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
