package dev.tontine.client.orders;

import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Which orders the latest trades filled, since a bust names a trade and no order. */
final class RecentFills {
    private static final int SIZE = OrderTracker.REMEMBERED;

    private final long[] trades = new long[SIZE];
    private final long[] serials = new long[SIZE];
    private final @Nullable TrackedOrder[] orders = new TrackedOrder[SIZE];
    private int oldest;

    void add(long trade, TrackedOrder order) {
        trades[oldest] = trade;
        serials[oldest] = order.serial;
        orders[oldest] = order;
        oldest = (oldest + 1) % SIZE;
    }

    /** Reverses a trade's fill on the firm's order on either side of it. */
    void bust(long trade, int qty, long price) {
        for (int i = 0; i < SIZE; i++) {
            TrackedOrder order = trades[i] == trade ? orderAt(i) : null;
            if (order != null) {
                order.bust(qty, price);
                orders[i] = null;
            }
        }
    }

    /** Visits each filled order with its trade's number, oldest first. */
    void forEach(ObjLongConsumer<TrackedOrder> action) {
        for (int age = 0; age < SIZE; age++) {
            int i = (oldest + age) % SIZE;
            TrackedOrder order = orderAt(i);
            if (order != null) {
                action.accept(order, trades[i]);
            }
        }
    }

    private @Nullable TrackedOrder orderAt(int index) {
        TrackedOrder order = orders[index];
        return order != null && order.serial == serials[index] ? order : null;
    }
}
