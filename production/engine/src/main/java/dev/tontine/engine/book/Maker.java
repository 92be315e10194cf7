package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** One market maker's quote and orders in one option series. It exists only while there are any. */
public final class Maker extends Keyed {
    long key;

    @Nullable
    Order bid;

    @Nullable
    Order ask;

    @Nullable
    Ladder buys;

    @Nullable
    Ladder sells;

    Maker() {}

    public @Nullable Order quote(boolean buy) {
        return buy ? bid : ask;
    }

    /** Markers for its live orders on one side, by limit, if it has any. */
    public @Nullable Ladder orders(boolean buy) {
        return buy ? buys : sells;
    }

    void setQuote(boolean buy, @Nullable Order side) {
        if (buy) {
            bid = side;
        } else {
            ask = side;
        }
    }

    void setOrders(boolean buy, @Nullable Ladder markers) {
        if (buy) {
            buys = markers;
        } else {
            sells = markers;
        }
    }

    boolean isEmpty() {
        return bid == null && ask == null && buys == null && sells == null;
    }
}
