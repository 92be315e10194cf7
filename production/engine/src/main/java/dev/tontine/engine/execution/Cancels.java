package dev.tontine.engine.execution;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.event.RouteEvents;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;

/**
 * Takes shares off orders (GEN-6). {@link #cancel} ends an order that has no shares left. {@link #takeOff} and
 * {@link #takeAll} leave it live: they are for a taker, which the code that is matching it ends exactly once.
 */
public final class Cancels {
    private final Book book;
    private final Orders orders;
    private final OrderEvents events;
    private final RouteEvents routeEvents;

    public Cancels(Venue venue, Events events) {
        book = venue.book;
        orders = venue.orders;
        this.events = events.orders;
        routeEvents = events.routes;
    }

    /** Cancels up to this many shares: those here at once, and the rest if they come back (ORD-9). */
    public void cancel(Order order, int qty, CancelReason reason, Rule rule) {
        take(order, qty, reason, rule);
        orders.update(order);
    }

    public void cancelAll(Order order, CancelReason reason, Rule rule) {
        cancel(order, order.leaves(), reason, rule);
    }

    /** Takes off some of the shares that are here. */
    public void takeOff(Order order, int qty, CancelReason reason, Rule rule) {
        book.reduceFromBack(order, qty);
        events.cancelled(order, qty, reason, rule);
    }

    /** Takes off the shares that are here, and those that come back. */
    public void takeAll(Order order, CancelReason reason, Rule rule) {
        take(order, order.leaves(), reason, rule);
    }

    private void take(Order order, int qty, CancelReason reason, Rule rule) {
        int here = Math.min(qty, order.here());
        if (here > 0) {
            takeOff(order, here, reason, rule);
        }
        Routes routes = order.routes();
        if (routes != null && qty > here) {
            if (routes.cancelOnReturn < routes.qty()) {
                routes.cancelOnReturn = Math.min(routes.qty(), routes.cancelOnReturn + qty - here);
                routes.cancelReason = reason;
            }
            routeEvents.cancelPending(order, routes);
        }
    }
}
