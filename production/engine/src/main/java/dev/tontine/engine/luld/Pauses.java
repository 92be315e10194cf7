package dev.tontine.engine.luld;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.LimitStatus;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.LimitEvents;
import dev.tontine.engine.halt.Halts;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Rule;

/** LULD-3 and LULD-4: from a limit state to a pause, and from a pause to the reopening. */
public final class Pauses {
    private static final int LIMIT_STATE_SECONDS = 15;
    private static final int PAUSE_SECONDS = 5 * 60;
    private static final int LAST_REOPENING_SECONDS_LEFT = 10 * 60;

    private final Venue venue;
    private final LimitEvents events;
    private final PriceBands bands;
    private final Halts halts;

    public Pauses(Venue venue, Events events, PriceBands bands, Halts halts) {
        this.venue = venue;
        this.events = events.limits;
        this.bands = bands;
        this.halts = halts;
    }

    /** Reports an equity's limit state at the end of a command, if it has changed. */
    public void report(Instrument equity) {
        LimitStatus status = requireNonNull(equity.limitStatus);
        LimitState state = equity.limitState(venue.phase);
        if (state == status.reported && !status.extended) {
            return;
        }
        if (state != LimitState.PAUSED) {
            status.reset(venue.timers);
        }
        if (state == LimitState.LIMIT) {
            setTimer(equity, status, LIMIT_STATE_SECONDS);
        }
        status.reported = state;
        events.status(equity, status, status.extended ? Rule.LULD_4 : Rule.LULD_3);
        status.extended = false;
        venue.publicView.limitStatus(equity, status);
    }

    /** Handles the timer that ends an equity's limit state or pause. */
    public void onTimer(Instrument equity) {
        LimitStatus status = requireNonNull(equity.limitStatus);
        venue.timers.cancel(status.timer);
        status.timer = null;
        if (!status.isPaused()) {
            pause(equity, status);
        } else if (venue.nowNs < venue.timeBeforeClose(LAST_REOPENING_SECONDS_LEFT)) {
            reopenOrExtend(equity, status);
        }
    }

    private void pause(Instrument equity, LimitStatus status) {
        BookSide side = equity.side(equity.isQuotedAtBand(equity.bids));
        status.lowerCollar = equity.asks.band();
        status.upperCollar = equity.bids.band();
        status.collarStep = BandPrices.collarStep(equity, side.band());
        moveCollar(side, status);
        halts.updateWithSeries(equity, Rule.LULD_3);
    }

    private void reopenOrExtend(Instrument equity, LimitStatus status) {
        long price = Auctions.reopeningPrice(equity);
        if (price != Price.NONE && (price < status.lowerCollar || price > status.upperCollar)) {
            moveCollar(equity.side(price > status.upperCollar), status);
            status.extended = true;
            venue.deferred.addStatus(equity);
        } else {
            bands.change(equity, status.lowerCollar, status.upperCollar, Rule.LULD_4);
            halts.endPause(equity);
            halts.updateWithSeries(equity, Rule.LULD_4);
        }
    }

    private void moveCollar(BookSide side, LimitStatus status) {
        long collar = BandPrices.movedOut(side, status.edge(side), status.collarStep);
        if (side.buy) {
            status.upperCollar = collar;
        } else {
            status.lowerCollar = collar;
        }
        setTimer(side.instrument, status, PAUSE_SECONDS);
    }

    private void setTimer(Instrument equity, LimitStatus status, int seconds) {
        status.timer = venue.timers.set(venue.timeAfter(seconds));
        status.timer.equity = equity;
    }
}
