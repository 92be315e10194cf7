package dev.tontine.engine.pricing;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;

/** Puts orders where they belong, in the book or in the queue, and reports it. */
public final class Placer {
    private final Venue venue;
    private final Book book;
    private final OrderEvents events;

    public Placer(Venue venue, Events events) {
        this.venue = venue;
        this.book = venue.book;
        this.events = events.orders;
    }

    /** Puts a resting part into the index that {@link Repricer} will look for it in. */
    public static void index(Book book, Entry part) {
        Lane index = WorkingPrices.indexOf(part);
        if (index != null) {
            book.mark(part, index, part.isIn(Lane.DISPLAYED) ? part.price : part.order.limit);
        }
    }

    /** Rests what is left of an incoming order. */
    public void rest(Order order) {
        if (order.show > 0 && order.qty > order.show) {
            position(book.splitReserve(order, order.qty - order.show));
        }
        position(order);
        boolean plain = order.isIn(Lane.DISPLAYED) && order.price == order.limit && order.reserve == null;
        if (plain && events.restedAtOnce()) {
            return;
        }
        if (PriceTest.standsRepriced(order)) {
            report(order, Placement.REPRICED, Rule.SHO_6);
        } else {
            report(order, Placement.RESTED, WorkingPrices.ruleOf(order));
        }
    }

    /** {@link #rest}, for an order known to be wholly displayed at its limit and never to move. */
    public void restOrdinary(Order order) {
        book.place(order, Lane.DISPLAYED, order.limit);
        if (!events.restedAtOnce()) {
            report(order, Placement.RESTED, Rule.ORD_1);
        }
    }

    /** Takes an order out of the book, if it is in it, to wait for an auction or for its turn. */
    public void queue(Order order, Rule rule) {
        venue.moves.note(order);
        book.withdraw(order);
        book.place(order, Lane.WAITING, Price.NONE);
        report(order, Placement.QUEUED, rule);
    }

    /** ORD-8: refills the shown parts that have been used up. */
    public void refill(Instrument instrument) {
        refill(instrument.bids);
        refill(instrument.asks);
    }

    /** SHO-8: takes now as the first display of a resting order, whose marking may have changed. */
    public void redisplay(Order order) {
        order.excepted = order.isShort()
                && order.isIn(Lane.DISPLAYED)
                && PriceTest.earnsException(order.instrument, order.price);
        reindex(order);
        if (order.reserve != null) {
            reindex(order.reserve);
        }
    }

    /** Moves a part to its working price and lane. It keeps its time (GEN-3). */
    void position(Entry part) {
        long price = WorkingPrices.priceOf(part);
        Lane lane = WorkingPrices.laneOf(part, price);
        book.lift(part);
        place(part, lane, price);
    }

    void report(Order order, Placement cause, Rule rule) {
        events.placed(order, cause, PriceTest.appliesTo(order) ? PriceTest.nbb(order.instrument) : Price.NONE, rule);
    }

    private void place(Entry part, Lane lane, long price) {
        Order order = part.order;
        if (lane == Lane.DISPLAYED && order.isShort()) {
            order.excepted = PriceTest.earnsException(order.instrument, price);
        }
        book.place(part, lane, price);
        index(book, part);
    }

    private void reindex(Entry part) {
        book.unmark(part);
        index(book, part);
    }

    private void refill(BookSide side) {
        if (!side.awaitsRefill()) {
            return;
        }
        for (int i = 0; i < side.usedUp().size(); i++) {
            Order order = side.usedUp().get(i);
            Entry reserve = order.reserve;
            if (reserve != null) {
                long price = reserve.price;
                if (price != order.price) {
                    venue.moves.note(order);
                }
                order.qty = Math.min(order.show, reserve.qty);
                order.time = venue.nextSequence();
                book.reduce(reserve, order.qty);
                place(order, Lane.DISPLAYED, price);
                report(order, Placement.REFILLED, Rule.ORD_8);
            }
        }
        side.refilled();
    }
}
