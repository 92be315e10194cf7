package dev.tontine.client.feed;

import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.text.Prices;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One side of a book: its price levels, best first. */
public final class Depth {
    private static final Level[] NO_LEVELS = {};
    private static final long[] NO_PRICES = {};
    private static final int MIN_MARGIN = 2;

    final Book book;
    final QuoteSide side;
    private final LevelPool pool;

    // The levels occupy start to end, with free slots on both sides, so adding or removing near either end is cheap.
    // The prices are in a parallel array, so that a search reads no Level.
    private Level[] levels = NO_LEVELS;
    private long[] prices = NO_PRICES;
    private int start;
    private int end;

    Depth(Book book, QuoteSide side, LevelPool pool) {
        this.book = book;
        this.side = side;
        this.pool = pool;
    }

    /** How many prices have displayed orders. */
    public int levelCount() {
        return end - start;
    }

    /**
     * The level at an index, where 0 is the best.
     *
     * @throws IndexOutOfBoundsException unless the index is below {@link #levelCount}
     */
    public Level level(int index) {
        return levels[start + Objects.checkIndex(index, levelCount())];
    }

    /** The best price in millionths of a dollar, or {@link Prices#ABSENT}. */
    public long bestPrice() {
        return start == end ? Prices.ABSENT : prices[start];
    }

    /** The size displayed at the best price, or 0. */
    public long bestQty() {
        return start == end ? 0 : levels[start].qty();
    }

    /** Reads the arrays where they are in use, for {@link BookPrefetcher}. A very deep side is read only in part. */
    long touchArrays() {
        if (start == end) {
            return 0;
        }
        return prices[start]
                + prices[(start + end) >>> 1]
                + prices[end - 1]
                + (levels[start] == levels[end - 1] ? 1 : 0);
    }

    @Nullable
    Level find(long price) {
        int at = start + countBetterThan(price);
        return at < end && prices[at] == price ? levels[at] : null;
    }

    /** The level at a price, which is made if there is none. */
    Level open(long price) {
        int index = countBetterThan(price);
        if (index < levelCount() && prices[start + index] == price) {
            return levels[start + index];
        }
        if (start == 0 || end == levels.length) {
            centreIn(Math.max(levels.length, slotsFor(levelCount())));
        }
        if (index < levelCount() / 2) {
            move(start, start - 1, index);
            start--;
        } else {
            move(start + index, start + index + 1, levelCount() - index);
            end++;
        }
        Level level = pool.take(this, price);
        levels[start + index] = level;
        prices[start + index] = price;
        return level;
    }

    /** Takes out a level that has no orders left. */
    void close(Level level) {
        int index = countBetterThan(level.price);
        if (index < levelCount() / 2) {
            move(start, start + 1, index);
            start++;
        } else {
            move(start + index + 1, start + index, levelCount() - index - 1);
            end--;
        }
        pool.release(level);
        if (pool.isOverBudget() && levels.length > 2 * (levelCount() + 2 * MIN_MARGIN)) {
            centreIn(slotsFor(levelCount()));
        }
    }

    void clear() {
        pool.countSlots(-levels.length);
        levels = NO_LEVELS;
        prices = NO_PRICES;
        start = 0;
        end = 0;
    }

    private int countBetterThan(long price) {
        // Written so that the compiler needs no branch, which a random price would mispredict half the time.
        long flip = side == QuoteSide.BID ? -1 : 0;
        long rank = price ^ flip;
        int low = start;
        for (int left = end - start; left > 0; left >>>= 1) {
            int middle = low + ((left - 1) >>> 1);
            low = (prices[middle] ^ flip) < rank ? middle + 1 : low;
        }
        return low - start;
    }

    private void move(int from, int to, int count) {
        System.arraycopy(levels, from, levels, to, count);
        System.arraycopy(prices, from, prices, to, count);
    }

    private void centreIn(int slots) {
        int count = levelCount();
        int newStart = (slots - count) / 2;
        Level[] newLevels = slots == levels.length ? levels : new Level[slots];
        long[] newPrices = slots == levels.length ? prices : new long[slots];
        System.arraycopy(levels, start, newLevels, newStart, count);
        System.arraycopy(prices, start, newPrices, newStart, count);
        pool.countSlots(slots - levels.length);
        levels = newLevels;
        prices = newPrices;
        start = newStart;
        end = newStart + count;
    }

    private static int slotsFor(int levelCount) {
        return levelCount + levelCount / 2 + 2 * MIN_MARGIN;
    }
}
