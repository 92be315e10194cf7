package dev.tontine.engine.auction;

import dev.tontine.engine.book.Price;
import java.util.Arrays;

/** Cumulative shares by limit, for one side of an auction. */
final class Depth {
    private final boolean buy;
    private long[] limits = new long[16];
    private long[] totals = new long[limits.length];
    private int size;

    Depth(boolean buy) {
        this.buy = buy;
    }

    void clear() {
        size = 0;
    }

    /** Adds shares at a limit that is no better than the last. */
    void add(long limit, long qty) {
        if (size == 0 || limits[size - 1] != limit) {
            if (size == limits.length) {
                limits = Arrays.copyOf(limits, size + size / 4);
                totals = Arrays.copyOf(totals, limits.length);
            }
            limits[size] = limit;
            totals[size] = size == 0 ? 0 : totals[size - 1];
            size++;
        }
        totals[size - 1] += qty;
    }

    /** The number of distinct limits, that of market orders included. */
    int size() {
        return size;
    }

    long limit(int index) {
        return limits[index];
    }

    long atOrBetter(long price) {
        int reached = 0;
        int beyond = size;
        while (reached < beyond) {
            int middle = (reached + beyond) >>> 1;
            if (buy ? limits[middle] >= price : limits[middle] <= price) {
                reached = middle + 1;
            } else {
                beyond = middle;
            }
        }
        return reached == 0 ? 0 : totals[reached - 1];
    }

    boolean leavesBetterLimit(long price, long tradedQty) {
        long better = atOrBetter(buy ? price + 1 : price - 1);
        return better > tradedQty && better > atOrBetter(buy ? Price.CEILING : Price.FLOOR);
    }
}
