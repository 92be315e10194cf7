package dev.tontine.engine.block;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Placer;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.routing.Router;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;

/** The dark book beside an equity's lit book: when its orders start, and what becomes of them after. */
public final class BlockFacility {
    /** The smallest block order (BLK-1). */
    public static final int MIN_QTY = 100;

    private static final int BY_LIMIT = Lane.setOf(Lane.BY_LIMIT_BLOCK, Lane.BY_LIMIT_BLOCK_SHORT);

    private final Venue venue;
    private final OrderEvents events;
    private final Placer placer;
    private final Repricer repricer;
    private final BookWalk bookWalk;
    private final TriggeringVolume volume = new TriggeringVolume();
    private final OrderList candidates = new OrderList();

    public BlockFacility(
            Venue venue, Events events, Placer placer, Repricer repricer, Matcher matcher, Fills fills, Router router) {
        this.venue = venue;
        this.events = events.orders;
        this.placer = placer;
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

    /** BLK-7: starts the earliest resting order whose minimum is now met, and says whether there was one. */
    public boolean wakeOne(Instrument equity) {
        if (equity.occupied(BY_LIMIT) == 0 || !isOpen(equity)) {
            return false;
        }
        candidates.clear();
        collectMarketable(equity.bids, equity.asks);
        collectMarketable(equity.asks, equity.bids);
        candidates.sort(OrderList.BY_TIME);
        for (int i = 0; i < candidates.size(); i++) {
            Order order = candidates.get(i);
            if (volume.isMet(order)) {
                venue.book.withdraw(order);
                events.retaken(order, false, Rule.BLK_7);
                bookWalk.walk(order, volume);
                finish(order);
                return true;
            }
        }
        return false;
    }

    private boolean isOpen(Instrument equity) {
        return equity.isTrading() && venue.phase == Phase.CORE;
    }

    private void finish(Order order) {
        if (order.qty > 0) {
            placer.rest(order);
        }
        venue.orders.update(order);
        repricer.afterIncoming(order.instrument, order);
    }

    /** Orders priced away from all local interest are never looked at. */
    private void collectMarketable(BookSide side, BookSide other) {
        Entry dark = other.first(Lane.BLOCK);
        long best = other.better(other.bestPrice(), dark == null ? Price.NONE : dark.price);
        for (int lanes = side.occupied(BY_LIMIT); lanes != 0; lanes &= lanes - 1) {
            Entry marker = side.first(Lane.firstOf(lanes));
            while (marker != null && other.isWithin(best, PriceTest.tested(marker.order, marker.price))) {
                candidates.add(marker.order);
                marker = side.after(marker);
            }
        }
    }
}
