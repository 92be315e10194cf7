package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shares of one order that are at other venues, oldest route first. */
public final class Routes {
    /** How many of the routed shares to cancel if they come back. */
    public int cancelOnReturn;

    public CancelReason cancelReason = CancelReason.USER;

    private final List<Route> open = new ArrayList<>();
    private int qty;

    public int qty() {
        return qty;
    }

    /** The open routes, oldest first. The caller must not change the list. */
    public List<Route> open() {
        return open;
    }

    public @Nullable Route oldestTo(Name venue) {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i).venue.equals(venue)) {
                return open.get(i);
            }
        }
        return null;
    }

    /** Shares sent to one venue at one price. */
    public static final class Route {
        public Name venue = Name.EMPTY;
        public long price;
        public int qty;
    }

    /** Opens and closes routes without allocating. */
    public static final class Pool {
        private final ObjectPool<Routes> listPool = new ObjectPool<>(ObjectPool.MAX_SMALL);
        private final ObjectPool<Route> routePool = new ObjectPool<>(ObjectPool.MAX_SMALL);
        private final OrderPool orders;
        private int openCount;

        Pool(OrderPool orders) {
            this.orders = orders;
        }

        public int openCount() {
            return openCount;
        }

        public Routes open(Order order, Name venue, long price, int qty) {
            Routes routes = order.routes();
            if (routes == null) {
                routes = listPool.take();
                routes = routes != null ? routes : new Routes();
                routes.cancelOnReturn = 0;
                routes.cancelReason = CancelReason.USER;
                orders.extrasOf(order).routes = routes;
            }
            Route recycled = routePool.take();
            Route route = recycled != null ? recycled : new Route();
            route.venue = venue;
            route.price = price;
            route.qty = qty;
            routes.open.add(route);
            routes.qty += qty;
            openCount++;
            return routes;
        }

        public void close(Order order, Route route) {
            Routes routes = requireNonNull(order.routes());
            routes.open.remove(route);
            routes.qty -= route.qty;
            openCount--;
            routePool.release(route);
            if (routes.open.isEmpty()) {
                assert routes.qty == 0;
                orders.extrasOf(order).routes = null;
                listPool.release(routes);
            }
        }
    }
}
