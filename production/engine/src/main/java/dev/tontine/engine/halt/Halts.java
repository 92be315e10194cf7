package dev.tontine.engine.halt;

import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.Rule;

/** Keeps an instrument halted for as long as anything halts it, and reopens it when nothing does. */
public final class Halts {
    private final Venue venue;
    private final MarketEvents events;
    private final Auctions auctions;
    private final RestingOrders restingOrders;

    public Halts(Venue venue, Events events, Auctions auctions, RestingOrders restingOrders) {
        this.venue = venue;
        this.events = events.market;
        this.auctions = auctions;
        this.restingOrders = restingOrders;
    }

    /** An operator's halt or resume. A halt ends any pause, with no auction. */
    public void setByOperator(Instrument instrument, boolean halted) {
        instrument.haltedByOperator = halted;
        endPause(instrument);
        if (hasHaltCause(instrument) == instrument.halted) {
            // The operator gets an event even if the halt does not change, because another cause also applies.
            events.haltChanged(instrument, Rule.DAY_1);
        }
        updateWithSeries(instrument, Rule.DAY_1);
    }

    public void endPause(Instrument instrument) {
        if (instrument.limitStatus != null && instrument.isPaused()) {
            instrument.limitStatus.reset(venue.timers);
        }
    }

    /** Calls {@link #update} for an equity, and then for its option series. */
    public void updateWithSeries(Instrument instrument, Rule rule) {
        update(instrument, rule);
        for (Instrument series : venue.seriesOf(instrument)) {
            if (hasHaltCause(series) != series.halted) {
                update(series, Rule.OPT_10);
            }
        }
    }

    /** Halts or reopens an instrument if a cause of halting has come or gone, and then re-prices and matches it. */
    public void update(Instrument instrument, Rule rule) {
        if (announce(instrument, rule) && instrument.tradesIn(venue.phase)) {
            auctions.reopen(instrument);
            restingOrders.matchUntilStable(instrument);
        }
        restingOrders.repriceAndMatch(instrument);
    }

    /** Updates and reports an instrument's halt. Returns true if the halt has ended: the caller must then reopen it. */
    public boolean announce(Instrument instrument, Rule rule) {
        boolean halted = hasHaltCause(instrument);
        if (halted == instrument.halted) {
            return false;
        }
        instrument.halted = halted;
        instrument.setTrading(false);
        events.haltChanged(instrument, rule);
        venue.publicView.status(instrument, venue.phase);
        return !halted;
    }

    private boolean hasHaltCause(Instrument instrument) {
        return isHaltedOrPaused(instrument)
                || venue.breaker.halts
                || instrument.ended
                || isHaltedByUnderlying(instrument);
    }

    private boolean isHaltedByUnderlying(Instrument instrument) {
        Instrument underlying = venue.hasRules(2) ? venue.instruments.find(instrument.settings.underlying) : null;
        return underlying != null && !underlying.option && isHaltedOrPaused(underlying);
    }

    private static boolean isHaltedOrPaused(Instrument instrument) {
        return instrument.haltedByOperator || instrument.isPaused();
    }
}
