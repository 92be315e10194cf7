package dev.tontine.engine.freeze;

import dev.tontine.engine.auction.ClosingImbalance;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.LimitEvents;
import dev.tontine.schema.TimeInForce;

/** DAY-9: decides when each equity's closing orders freeze, and which orders are accepted during the freeze. */
public final class ClosingFreeze {
    private final Venue venue;
    private final LimitEvents events;

    public ClosingFreeze(Venue venue, Events events) {
        this.venue = venue;
        this.events = events.limits;
    }

    /** Whether an order with these terms can be neither cancelled nor replaced. */
    public static boolean isFrozen(Instrument instrument, long terms) {
        return instrument.frozen && Terms.tif(terms) == TimeInForce.CLOSE;
    }

    /** Whether a new order is rejected. In the freeze, a closing order must offset the imbalance, and be no larger. */
    public static boolean rejects(Instrument instrument, long terms, int qty) {
        return isFrozen(instrument, terms) && qty > (Terms.isBuy(terms) ? -1 : 1) * ClosingImbalance.of(instrument);
    }

    /** To be called when the phase or the schedule has changed, or the next freeze is due. */
    public void reviewAll() {
        venue.nextFreezeNs = Venue.NEVER;
        venue.instruments.all().forEach(this::review);
    }

    /** Starts, ends or schedules one instrument's freeze. */
    public void review(Instrument instrument) {
        int seconds = instrument.settings.freezeSeconds;
        long startNs = seconds == 0 ? Venue.NEVER : venue.timeBeforeClose(seconds);
        boolean frozen = startNs != Venue.NEVER && startNs <= venue.nowNs;
        if (!frozen) {
            venue.nextFreezeNs = Math.min(venue.nextFreezeNs, startNs);
        } else if (!instrument.frozen) {
            venue.deferred.addImbalance(instrument);
        }
        instrument.frozen = frozen;
    }

    public void publishImbalance(Instrument equity) {
        equity.imbalance = ClosingImbalance.of(equity);
        events.imbalance(equity);
        venue.publicView.imbalance(equity);
    }
}
