package dev.tontine.engine.auction;

import dev.tontine.engine.book.Price;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Cumulative shares by limit, for one side of an auction. */
final class Depth {
    private final boolean buy;
    private final long[] limits;
    private final long[] totals;
    private final long marketQty;

    Depth(boolean buy, List<? extends Interest> bestFirst) {
        this.buy = buy;
        limits = new long[bestFirst.size()];
        totals = new long[limits.length];
        for (int i = 0; i < limits.length; i++) {
            limits[i] = bestFirst.get(i).limit();
            totals[i] = bestFirst.get(i).qty() + (i == 0 ? 0 : totals[i - 1]);
        }
        marketQty = atOrBetter(buy ? Price.CEILING : Price.FLOOR);
    }

    /** The distinct limits on this side. A market order has none. */
    LongStream limits() {
        return IntStream.range(0, limits.length)
                .filter(i -> i == 0 || limits[i] != limits[i - 1])
                .mapToLong(i -> limits[i])
                .filter(limit -> limit != Price.FLOOR && limit != Price.CEILING);
    }

    long atOrBetter(long price) {
        int reached = 0;
        int beyond = limits.length;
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
        return better > marketQty && better > tradedQty;
    }
}
