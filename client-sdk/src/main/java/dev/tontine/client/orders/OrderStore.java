package dev.tontine.client.orders;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.collections.Object2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Every open order, and the latest that have ended. The oldest ended order is recycled for the next new order. */
final class OrderStore {
    private final Map<Key, TrackedOrder> byId = new Object2ObjectHashMap<>();
    private final ArrayDeque<TrackedOrder> ended = new ArrayDeque<>();
    private @Nullable TrackedOrder oldestOpen;
    private @Nullable TrackedOrder newestOpen;
    private long lastSerial;

    /** The latest order with this id. */
    @Nullable
    TrackedOrder find(Key id) {
        return byId.get(id);
    }

    @Nullable
    TrackedOrder findOpen(Key id) {
        TrackedOrder order = byId.get(id);
        return order != null && order.state.isOpen() ? order : null;
    }

    /** Opens an order. An open order with the same id must have ended while reports were lost. */
    TrackedOrder open(Key id, Position position) {
        TrackedOrder earlier = byId.remove(id);
        if (earlier != null && earlier.state.isOpen()) {
            end(earlier, OrderState.LOST);
        }
        TrackedOrder order = ended.size() > OrderTracker.REMEMBERED ? forget(ended.remove()) : new TrackedOrder();
        order.reset(id, position, ++lastSerial);
        byId.put(order.key, order);
        order.older = newestOpen;
        if (newestOpen == null) {
            oldestOpen = order;
        } else {
            newestOpen.newer = order;
        }
        newestOpen = order;
        return order;
    }

    /** Sets an order's open quantity, and ends it in the given state if that is zero. */
    void setLeaves(TrackedOrder order, int leaves, OrderState ending) {
        order.openQty = leaves;
        if (leaves <= 0) {
            end(order, ending);
        }
    }

    void end(TrackedOrder order, OrderState state) {
        if (order.older == null) {
            oldestOpen = order.newer;
        } else {
            order.older.newer = order.newer;
        }
        if (order.newer == null) {
            newestOpen = order.older;
        } else {
            order.newer.older = order.older;
        }
        order.older = order.newer = null;
        order.state = state;
        order.openQty = order.awayQty = 0;
        ended.add(order);
    }

    /** Visits the open orders, oldest first. The action may end the order that it is given. */
    void forEachOpen(Consumer<? super TrackedOrder> action) {
        TrackedOrder next = oldestOpen;
        while (next != null) {
            TrackedOrder order = next;
            next = order.newer;
            action.accept(order);
        }
    }

    /** The orders that a look-up can find: ended orders and then open ones, each oldest first. */
    List<TrackedOrder> all() {
        List<TrackedOrder> orders = new ArrayList<>(ended);
        orders.removeIf(order -> byId.get(order.key) != order);
        forEachOpen(orders::add);
        return orders;
    }

    private TrackedOrder forget(TrackedOrder order) {
        if (byId.get(order.key) == order) {
            byId.remove(order.key);
        }
        return order;
    }
}
