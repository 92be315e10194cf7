package dev.tontine.engine.breaker;

import dev.tontine.engine.book.Breaker;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.LimitEvents;
import dev.tontine.engine.halt.Halts;
import dev.tontine.schema.Rule;

/** MWCB-2: halts every instrument when the market falls to a level, and reopens them. */
public final class CircuitBreakers {
    public static final int MAX_LEVEL = 3;

    private static final int HALT_SECONDS = 15 * 60;
    private static final int LAST_HALT_SECONDS_LEFT = 35 * 60;

    private final Venue venue;
    private final LimitEvents events;
    private final Halts halts;

    public CircuitBreakers(Venue venue, Events events, Halts halts) {
        this.venue = venue;
        this.events = events.limits;
        this.halts = halts;
    }

    /** Trips the breaker at a level above today's highest. */
    public void trip(int level) {
        Breaker breaker = venue.breaker;
        breaker.level = level;
        events.breakerTripped(level);
        if (level < MAX_LEVEL && venue.nowNs > venue.timeBeforeClose(LAST_HALT_SECONDS_LEFT)) {
            return;
        }
        breaker.release(venue.timers);
        breaker.halts = true;
        if (level < MAX_LEVEL) {
            breaker.timer = venue.timers.set(venue.timeAfter(HALT_SECONDS));
        }
        for (Instrument instrument : venue.instruments.all()) {
            halts.endPause(instrument);
            halts.update(instrument, Rule.MWCB_2);
        }
    }

    /** Ends the halt when its timer falls due. */
    public void onTimer() {
        venue.breaker.release(venue.timers);
        venue.instruments.all().forEach(instrument -> halts.update(instrument, Rule.MWCB_2));
    }
}
