package dev.tontine.engine.routing;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.AwayMarket;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.schema.Rule;

/** Keeps track of the shares that an order has at other venues. */
public final class Router {
    private final Routes.Pool pool;
    private final Events events;

    public Router(Venue venue, Events events) {
        this.pool = venue.orders.routePool();
        this.events = events;
    }

    /** Sends the oldest quote at the best away price as much of an incoming order as it shows. */
    public void routeToBest(Order order, Rule rule) {
        BookSide other = order.side.other;
        AwayMarket.Quote quote = order.instrument.away.best(other);
        long price = other.awayPrice;
        int qty = Math.min(order.qty, quote.qty(other.buy));
        order.qty -= qty;
        order.instrument.away.take(quote, other, qty);
        pool.open(order, quote.venue, price, qty);
        events.routes.routed(order, quote.venue, price, qty, rule);
    }

    /**
     * Closes a route.
     *
     * @return the shares that came back and were not waiting to be cancelled, which the caller must take up again
     */
    public int answer(Order order, Routes.Route route, int filled, long price) {
        Routes routes = requireNonNull(order.routes);
        int returned = route.qty - filled;
        int cancelled = Math.min(returned, routes.cancelOnReturn);
        if (filled > 0) {
            order.filled += filled;
            events.routes.awayFill(order, route.venue, price, filled, order.leaves() - filled);
        }
        if (returned > 0) {
            events.routes.returned(order, route.venue, returned);
        }
        routes.cancelOnReturn = Math.min(routes.cancelOnReturn - cancelled, routes.qty() - route.qty);
        pool.close(order, route);
        if (cancelled > 0) {
            events.orders.cancelledOnReturn(
                    order, cancelled, order.leaves() + returned - cancelled, routes.cancelReason);
        }
        return returned - cancelled;
    }
}
