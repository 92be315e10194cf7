package dev.tontine.engine.block;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.LevelWalk;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Cumulative shares down one side's lit levels, computed lazily. The book must not change meanwhile. */
final class LitShares {
    private final LevelWalk levels = new LevelWalk();
    private final LongArrayList prices = new LongArrayList();
    private final LongArrayList totals = new LongArrayList();
    private @Nullable BookSide side;
    private long total;
    private boolean started;

    void start(BookSide newSide) {
        side = newSide;
        started = false;
    }

    /** The shares that a taker with this limit could reach. Counting may stop once there are enough. */
    long within(long limit, long enough) {
        BookSide supply = requireNonNull(side);
        if (enough <= 0 || !supply.isWithin(supply.bestPrice(), limit)) {
            return 0;
        } else if (!started) {
            started = true;
            levels.start(supply);
            prices.clear();
            totals.clear();
            total = 0;
        }
        for (; total < enough && supply.isWithin(levels.price(), limit); levels.advance()) {
            total += levels.qty();
            prices.addLong(levels.price());
            totals.addLong(total);
        }
        int reached = 0;
        int beyond = prices.size();
        while (reached < beyond) {
            int middle = (reached + beyond) >>> 1;
            if (supply.isWithin(prices.getLong(middle), limit)) {
                reached = middle + 1;
            } else {
                beyond = middle;
            }
        }
        return reached == 0 ? 0 : totals.getLong(reached - 1);
    }
}
