package dev.tontine.audit.reference;

import dev.tontine.schema.OrderType;
import java.util.Comparator;

/** What holds one place in rank: a whole order, or a reserve order's shown part or reserve (GEN-3). */
record Part(Order order, boolean isReserve) {
    static Comparator<Part> rank(Direction direction) {
        return Comparator.comparing(Part::price, direction.bestFirst())
                .thenComparingInt(Part::rankClass)
                .thenComparingLong(Part::time);
    }

    long price() {
        return isReserve ? order.reservePrice : order.price;
    }

    int qty() {
        return isReserve ? order.reserve() : order.qty - order.reserve();
    }

    boolean isDisplayed() {
        return order.displayed && !isReserve;
    }

    void fill(int shares) {
        if (isDisplayed()) {
            order.shown -= shares;
        }
        order.qty -= shares;
        order.filled += shares;
    }

    private int rankClass() {
        if (order.type == OrderType.MARKET) {
            return 0;
        }
        return isDisplayed() ? 1 : 2;
    }

    long time() {
        return isDisplayed() ? order.shownTime : order.time;
    }
}
