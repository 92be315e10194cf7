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
        this.pool = venue.routes;
        this.events = events;
    }

    /** Routes an incoming order, up to the quoted size, to the oldest quote at the best away price. */
    public void routeToBest(Order order, Rule rule) {
        assert !order.isPlaced();
        BookSide other = order.side.other;
        AwayMarket away = order.instrument.away;
        int quote = away.best(other);
        long price = other.awayPrice();
        int qty = Math.min(order.qty, away.qty(quote, other));
        order.qty -= qty;
        away.take(quote, other, qty);
        pool.open(order, away.venue(quote), price, qty);
        events.routes.routed(order, away.venue(quote), price, qty, rule);
    }

    /**
     * Closes a route.
     *
     * @return the shares that came back and were not waiting to be cancelled, which the caller must re-enter
     */
    public int answer(Order order, Routes.Route route, int filled, long price) {
        Routes routes = requireNonNull(order.routes());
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
