package dev.tontine.engine.block;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.routing.Router;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;

/** The dark book beside an equity's lit book: decides when a block order is triggered, and rests what is left. */
public final class BlockFacility {
    /** The smallest block order (BLK-1). */
    public static final int MIN_QTY = 100;

    private static final long BLOCKS = Lane.BLOCK.bit();

    private final Venue venue;
    private final OrderEvents events;
    private final Posting posting;
    private final Repricer repricer;
    private final BookWalk bookWalk;
    private final TriggeringVolume volume = new TriggeringVolume();
    private final WaitingBlocks waiting = new WaitingBlocks(volume);

    public BlockFacility(
            Venue venue,
            Events events,
            Posting posting,
            Repricer repricer,
            Matcher matcher,
            Fills fills,
            Router router) {
        this.venue = venue;
        this.events = events.orders;
        this.posting = posting;
        this.repricer = repricer;
        bookWalk = new BookWalk(events, matcher, fills, router);
    }

    /** Handles an incoming block order. */
    public void enter(Order order) {
        if (isOpen(order.instrument) && volume.isMet(order)) {
            bookWalk.walk(order, volume);
        }
        finish(order);
    }

    /** BLK-7: triggers the earliest resting block whose minimum is now met, and returns whether there was one. */
    public boolean triggerOne(Instrument equity) {
        Order order = equity.occupied(BLOCKS) != 0 && isOpen(equity) ? waiting.earliestMet(equity) : null;
        if (order == null) {
            return false;
        }
        venue.book.withdraw(order);
        events.retaken(order, false, Rule.BLK_7);
        bookWalk.walk(order, volume);
        finish(order);
        return true;
    }

    private boolean isOpen(Instrument equity) {
        return equity.isTrading() && venue.phase == Phase.CORE;
    }

    private void finish(Order order) {
        if (order.qty > 0) {
            posting.rest(order);
        }
        venue.orders.update(order);
        repricer.afterIncoming(order.instrument, order);
    }
}
