package dev.tontine.engine.pricing;

import dev.tontine.engine.book.Book;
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
import dev.tontine.engine.peg.Pegs;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;

/** Puts orders where they belong, in the book or in the queue, and reports it. */
public final class Posting {
    private final Venue venue;
    private final Book book;
    private final OrderEvents events;

    public Posting(Venue venue, Events events) {
        this.venue = venue;
        this.book = venue.book;
        this.events = events.orders;
    }

    /** Puts a placed part into the index that re-pricing, or an auction's indication, will look for it in. */
    public static void index(Book book, Entry part) {
        if (part.isIn(Lane.WAITING)) {
            IndicatedShares.index(book, part.order);
            return;
        }
        Order order = part.order;
        if (order.isPeg()) {
            book.mark(part, Pegs.indexOf(order), Pegs.indexPriceOf(order), 0);
            return;
        } else if (order.discretion() != Price.NONE) {
            book.mark(part, Lane.DISCRETION, order.discretion(), 0);
        }
        Lane index = WorkingPrices.indexOf(part);
        if (index != null) {
            book.mark(part, index, part.isDisplayed() ? part.price : order.limit, 0);
        }
    }

    /** Rests what is left of an incoming order. */
    public void rest(Order order) {
        long price = WorkingPrices.undisplayedPriceOf(order);
        boolean hasReserve = order.show() > 0 && order.qty > order.show();
        if (hasReserve) {
            place(book.splitReserve(order, order.qty - order.show()), Lane.HIDDEN, price);
        }
        Lane lane = WorkingPrices.laneOf(order, price);
        place(order, lane, price);
        if (lane != Lane.DISPLAYED || price != order.limit || hasReserve || !events.restedAtOnce()) {
            reportRested(order);
        }
    }

    /** ORD-16: puts a new stop order where a trade will find it. */
    public void holdStop(Order stop) {
        book.place(stop, Lane.STOPS, stop.stop());
        report(stop, Placement.QUEUED, Rule.ORD_16);
    }

    /** Takes an order out of the book, if it is in it, to wait for an auction or for its turn. */
    public void queue(Order order, Rule rule) {
        venue.repriced.note(order);
        book.withdraw(order);
        book.place(order, Lane.WAITING, Price.NONE);
        index(book, order);
        report(order, Placement.QUEUED, rule);
    }

    /** ORD-8 and LOT-1: refills the shown parts that have been used up, or are under a round lot. */
    public void refill(Instrument instrument) {
        refill(instrument.bids);
        refill(instrument.asks);
    }

    /** SHO-8: treats a resting order as first displayed now, since its marking may have changed. */
    public void redisplay(Order order) {
        order.excepted = order.isShort()
                && order.isDisplayed()
                && ShortSalePriceRule.earnsException(order.instrument, order.price);
        reindex(order);
        Entry reserve = order.reserve();
        if (reserve != null) {
            reindex(reserve);
        }
    }

    /** Indexes afresh a placed part whose marking may have changed. */
    public void reindex(Entry part) {
        book.unmark(part);
        index(book, part);
    }

    /** Moves a resting part, which keeps its time (GEN-3). */
    void move(Entry part, Lane lane, long price) {
        if (!part.isDisplayed() && lane != Lane.DISPLAYED) {
            // The part's marker is at its limit, which does not change.
            book.moveUndisplayed(part, lane, price);
        } else {
            book.remove(part);
            place(part, lane, price);
        }
    }

    void report(Order order, Placement cause, Rule rule) {
        events.placed(
                order,
                cause,
                ShortSalePriceRule.appliesTo(order) ? ShortSalePriceRule.nbb(order.instrument) : Price.NONE,
                rule);
    }

    private void reportRested(Order order) {
        if (ShortSalePriceRule.isRepriced(order)) {
            report(order, Placement.REPRICED, Rule.SHO_6);
        } else {
            report(order, Placement.RESTED, WorkingPrices.ruleOf(order));
        }
    }

    private void place(Entry part, Lane lane, long price) {
        Order order = part.order;
        book.place(part, lane, price);
        // A displayed order needs a marker only if it is short, and so can move, or has discretion.
        if (lane != Lane.DISPLAYED) {
            index(book, part);
        } else if (order.isShort()) {
            order.excepted = ShortSalePriceRule.earnsException(order.instrument, price);
            index(book, part);
        } else if (order.discretion() != Price.NONE) {
            index(book, part);
        }
    }

    private void refill(BookSide side) {
        OrderList pendingRefills = side.pendingRefills();
        if (pendingRefills == null) {
            return;
        }
        for (int i = 0; i < pendingRefills.size(); i++) {
            Order order = pendingRefills.get(i);
            Entry reserve = order.reserve();
            if (reserve != null) {
                long price = reserve.price;
                if (price != order.price) {
                    venue.repriced.note(order);
                }
                assert order.qty < side.lot();
                Rule rule = order.qty == 0 ? Rule.ORD_8 : Rule.LOT_1;
                int added = Math.min(order.show() - order.qty, reserve.qty);
                book.remove(order);
                order.qty += added;
                order.time = venue.nextSequence();
                book.reduce(reserve, added);
                place(order, Lane.DISPLAYED, price);
                report(order, Placement.REFILLED, rule);
            }
        }
        side.refilled();
    }
}
