package dev.tontine.engine.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Changes;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.postonly.PostOnly;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Rule;

/** GEN-5: after a command, recomputes working prices and trades whatever then meets, until nothing moves. */
public final class RestingOrders {
    private static final long LANES_THAT_MAY_TRADE = ~Lane.setOf(Lane.CUSTOMERS, Lane.STOPS);
    private static final long BLOCKS = Lane.BLOCK.bit();
    private static final long WAITING = Lane.WAITING.bit();

    private final Venue venue;
    private final OrderEvents events;
    private final Repricer repricer;
    private final Matcher matcher;
    private final BlockFacility blocks;
    private final PostOnly postOnly;

    public RestingOrders(
            Venue venue, Events events, Repricer repricer, Matcher matcher, BlockFacility blocks, Cancels cancels) {
        this.venue = venue;
        this.events = events.orders;
        this.repricer = repricer;
        this.matcher = matcher;
        this.blocks = blocks;
        postOnly = new PostOnly(cancels);
    }

    /** The last step of every command, for each instrument that it touched. Most commands leave it nothing to do. */
    public void repriceAndMatch(Instrument instrument) {
        if (instrument.hasChanged(Changes.ALL | Changes.WATCHED)) {
            followChanges(instrument);
        }
    }

    /** Re-prices, and lets resting orders and blocks trade, until none can. */
    public void matchUntilStable(Instrument instrument) {
        repricer.recompute(instrument);
        boolean moved = instrument.isTrading();
        while (moved) {
            moved = matchMeeting(instrument) || blocks.triggerOne(instrument);
        }
    }

    private void followChanges(Instrument instrument) {
        if (instrument.hasChanged(Changes.BOOK)) {
            review(instrument);
        } else if (instrument.hasChanged(Changes.QUIET_QUOTE)) {
            assert !instrument.bids.meetsOtherSide();
            rememberNbb(instrument);
            instrument.clearChanges(Changes.ALL);
        }
        if (instrument.hasChanged(Changes.WATCHED)) {
            venue.deferred.onSettled(instrument, venue.phase);
        }
    }

    private void review(Instrument instrument) {
        repricer.recompute(instrument);
        boolean mayTrade = instrument.bids.meetsOtherSide() || instrument.occupied(BLOCKS) != 0;
        if (mayTrade && !isAtRest(instrument)) {
            matchUntilStable(instrument);
        }
        rememberNbb(instrument);
        if (!instrument.isTrading() || instrument.occupied(WAITING) != 0) {
            venue.publicView.auctionInterest(instrument);
        } else if (!mayTrade || !instrument.bids.meetsOtherSide()) {
            // Orders that meet but could not trade may yet, since each command chooses the taker afresh.
            instrument.clearChanges(Changes.ALL);
        }
    }

    /** SHO-5 keeps only a bid that stood at the end of a command, and elected stops have still to come. */
    private static void rememberNbb(Instrument instrument) {
        if (!instrument.hasElectedStops()) {
            ShortSalePriceRule.rememberNbb(instrument);
        }
    }

    /**
     * Whether matching can be skipped: the instrument is trading, has only displayed orders, and none was re-priced.
     */
    private boolean isAtRest(Instrument instrument) {
        return instrument.occupied(LANES_THAT_MAY_TRADE) == 0 && instrument.isTrading() && venue.repriced.isEmpty();
    }

    /** If the best buy and sell meet, lets one of them take. Returns whether anything changed. */
    private boolean matchMeeting(Instrument instrument) {
        if (!instrument.bids.meetsOtherSide()) {
            return false;
        }
        Entry buy = requireNonNull(instrument.bids.best());
        Entry sell = requireNonNull(instrument.asks.best());
        boolean buyChanged = venue.repriced.hasChanged(buy.order);
        boolean buyTakes = buyChanged != venue.repriced.hasChanged(sell.order) ? buyChanged : buy.time > sell.time;
        Entry due = buyTakes ? buy : sell;
        Entry other = buyTakes ? sell : buy;
        if (!due.order.isPostOnly()) {
            return take(due.order, other);
        } else if (other.order.isPostOnly() || !take(other.order, due)) {
            postOnly.cancel(due.order);
            repricer.afterIncoming(instrument, null);
        }
        return true;
    }

    private boolean take(Order taker, Entry best) {
        if (Matcher.isBetterAway(taker.side.other, best, taker.price)) {
            return false;
        }
        events.retaken(taker, true, Rule.GEN_5);
        matcher.matchInPlace(taker);
        venue.orders.update(taker);
        repricer.afterIncoming(taker.instrument, null);
        return true;
    }
}
