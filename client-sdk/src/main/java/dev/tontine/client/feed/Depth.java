package dev.tontine.client.feed;

import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.text.Prices;
import java.util.ArrayDeque;
import java.util.Objects;

/** One side of a book: its price levels, best first. */
public final class Depth {
    private static final Level[] NONE = {};
    private static final int MIN_MARGIN = 4;

    final QuoteSide side;
    private final ArrayDeque<Level> spares = new ArrayDeque<>(0);

    // The levels lie from start to end with room on both sides, so one near either end comes and goes cheaply.
    private Level[] levels = NONE;
    private int start;
    private int end;

    Depth(QuoteSide side) {
        this.side = side;
    }

    /** How many prices have displayed orders. */
    public int levelCount() {
        return end - start;
    }

    /**
     * Gives one level.
     *
     * @param index 0 for the best
     * @throws IndexOutOfBoundsException unless it is below {@link #levelCount}
     */
    public Level level(int index) {
        return levels[start + Objects.checkIndex(index, levelCount())];
    }

    /** The best price in millionths of a dollar, or {@link Prices#ABSENT}. */
    public long bestPrice() {
        return start == end ? Prices.ABSENT : levels[start].price;
    }

    /** The size displayed at the best price, or 0. */
    public long bestQty() {
        return start == end ? 0 : levels[start].qty();
    }

    /** The level at a price, which is made if there is none. */
    Level open(long price) {
        int index = countBetterThan(price);
        if (index < levelCount() && level(index).price == price) {
            return level(index);
        }
        if (start == 0 || end == levels.length) {
            makeRoom();
        }
        if (index < levelCount() / 2) {
            System.arraycopy(levels, start, levels, start - 1, index);
            start--;
        } else {
            System.arraycopy(levels, start + index, levels, start + index + 1, levelCount() - index);
            end++;
        }
        Level level = spares.isEmpty() ? new Level(this) : spares.removeLast();
        level.price = price;
        levels[start + index] = level;
        return level;
    }

    /** Takes out a level that has no orders left. */
    void close(Level level) {
        int index = countBetterThan(level.price);
        if (index < levelCount() / 2) {
            System.arraycopy(levels, start, levels, start + 1, index);
            start++;
        } else {
            System.arraycopy(levels, start + index + 1, levels, start + index, levelCount() - index - 1);
            end--;
        }
        spares.addLast(level);
    }

    void clear() {
        levels = NONE;
        start = 0;
        end = 0;
    }

    private int countBetterThan(long price) {
        int low = start;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            long other = levels[middle].price;
            if (side == QuoteSide.BID ? other > price : other < price) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - start;
    }

    private void makeRoom() {
        int count = levelCount();
        Level[] room = levels.length < 2 * (count + MIN_MARGIN) ? new Level[4 * (count + MIN_MARGIN)] : levels;
        int newStart = (room.length - count) / 2;
        System.arraycopy(levels, start, room, newStart, count);
        levels = room;
        start = newStart;
        end = newStart + count;
    }
}
