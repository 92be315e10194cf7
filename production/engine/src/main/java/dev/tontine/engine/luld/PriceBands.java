package dev.tontine.engine.luld;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Changes;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.LimitEvents;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Rule;

/** LULD-2: changes an equity's bands, and moves the orders whose limits they move. It reads no others. */
public final class PriceBands {
    private static final long LIT_BY_LIMIT =
            Lane.BY_LIMIT & ~Lane.setOf(Lane.BY_LIMIT_BLOCK, Lane.BY_LIMIT_BLOCK_SHORT);

    private final OrderList moved = new OrderList();
    private final Venue venue;
    private final LimitEvents events;
    private final Posting posting;
    private final Repricer repricer;
    private final IncomingOrders incomingOrders;

    public PriceBands(Venue venue, Events events, Posting posting, Repricer repricer, IncomingOrders incomingOrders) {
        this.venue = venue;
        this.events = events.limits;
        this.posting = posting;
        this.repricer = repricer;
        this.incomingOrders = incomingOrders;
    }

    /** Applies new bands. The best bid may leave the book briefly, so the short-sale test's bid is held meanwhile. */
    public void onNotice(Instrument equity, long lower, long upper) {
        equity.shortSaleBidFloor = equity.isShortSaleRestricted() ? ShortSalePriceRule.nbb(equity) : Price.NONE;
        change(equity, lower, upper, Rule.LULD_1);
        enterMoved(equity);
        equity.shortSaleBidFloor = Price.NONE;
        equity.note(Changes.CONDITIONS);
    }

    /** Removes any bands. The orders that this moves are queued for {@link #enterMoved}. */
    public void lapse(Instrument instrument) {
        moved.clear();
        if (instrument.hasBands()) {
            change(instrument, Price.NONE, Price.NONE, Rule.LULD_1);
        }
    }

    /** Re-enters the orders that the last change of bands moved, if the instrument is trading. */
    public void enterMoved(Instrument instrument) {
        for (int i = 0; i < moved.size() && instrument.isTrading(); i++) {
            incomingOrders.retake(moved.get(i), 0, Rule.LULD_2);
        }
    }

    void change(Instrument equity, long lower, long upper, Rule rule) {
        moved.clear();
        collect(equity.bids, upper);
        collect(equity.asks, lower);
        moved.sortDistinct(OrderList.BY_TIME);
        equity.setBands(lower, upper);
        events.bandsSet(equity, rule);
        venue.publicView.bands(equity);
        for (int i = 0; i < moved.size(); i++) {
            posting.queue(moved.get(i), Rule.LULD_2);
        }
        repricer.recompute(equity);
    }

    /** Collects the orders to move: those whose limit is beyond the tighter of the old and new bands. */
    private void collect(BookSide side, long band) {
        if (band == side.band()) {
            return;
        }
        long edge = side.other.better(band, side.band());
        collect(side, side.displayed, edge, edge);
        for (long lanes = side.occupied(LIT_BY_LIMIT | Lane.PEGS); lanes != 0; lanes &= lanes - 1) {
            collect(side, side.firstLadderOf(lanes), edge, edge);
        }
        Ladder heldUp = side.ladder(Lane.SHORT_ABOVE_LIMIT);
        if (heldUp != null) {
            collect(side, heldUp, Price.CEILING, edge);
        }
    }

    private void collect(BookSide side, Ladder ladder, long asFarAs, long edge) {
        for (Entry at = ladder.first(); at != null && side.isWithin(at.price, asFarAs); at = ladder.after(at)) {
            if (side.isBetter(at.order.limit, edge)) {
                moved.add(at.order);
            }
        }
    }
}
