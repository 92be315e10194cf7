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
        if (isHeld(instrument) == instrument.halted) {
            // The operator is answered even if something else halts it too.
            events.haltChanged(instrument, Rule.DAY_1);
        }
        followWithSeries(instrument, Rule.DAY_1);
    }

    public void endPause(Instrument instrument) {
        if (instrument.limitStatus != null && instrument.isPaused()) {
            instrument.limitStatus.reset(venue.timers);
        }
    }

    /** {@link #follow}s an equity, and then its series. */
    public void followWithSeries(Instrument instrument, Rule rule) {
        follow(instrument, rule);
        for (Instrument series : venue.seriesOf(instrument)) {
            if (isHeld(series) != series.halted) {
                follow(series, Rule.OPT_10);
            }
        }
    }

    /** Halts or reopens an instrument if a cause has come or gone, and settles it. */
    public void follow(Instrument instrument, Rule rule) {
        if (announce(instrument, rule) && instrument.tradesIn(venue.phase)) {
            auctions.reopen(instrument);
            restingOrders.matchUntilStill(instrument);
        }
        restingOrders.repriceAndMatch(instrument);
    }

    /** Halts an instrument if a cause has come, and says whether the last has gone. The caller must then reopen it. */
    public boolean announce(Instrument instrument, Rule rule) {
        boolean held = isHeld(instrument);
        if (held == instrument.halted) {
            return false;
        }
        instrument.halted = held;
        instrument.setTrading(false);
        events.haltChanged(instrument, rule);
        venue.publicView.status(instrument, venue.phase);
        return !held;
    }

    private boolean isHeld(Instrument instrument) {
        return isStopped(instrument) || venue.breaker.halts || instrument.ended || isHeldByUnderlying(instrument);
    }

    private boolean isHeldByUnderlying(Instrument instrument) {
        Instrument underlying = venue.hasRules(2) ? venue.instruments.find(instrument.settings.underlying) : null;
        return underlying != null && !underlying.option && isStopped(underlying);
    }

    private static boolean isStopped(Instrument instrument) {
        return instrument.haltedByOperator || instrument.isPaused();
    }
}
