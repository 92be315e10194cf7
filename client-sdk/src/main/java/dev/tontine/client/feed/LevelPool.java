package dev.tontine.client.feed;

import org.jspecify.annotations.Nullable;

/**
 * The free levels of all books, and a count of the array slots that the books hold for levels. With a pool for each
 * book, memory would grow to the sum of every book's peak, which no limit bounds.
 */
final class LevelPool {
    // Up to this many slots in all, a side that has emptied keeps its arrays, and so refills without allocating.
    private static final int SLOT_BUDGET = 1 << 20;

    private @Nullable Level free;
    private long slots;

    Level take(Depth depth, long price) {
        Level level = free == null ? new Level(depth) : free;
        free = level.nextFree;
        level.depth = depth;
        level.price = price;
        return level;
    }

    void release(Level level) {
        level.nextFree = free;
        free = level;
    }

    void countSlots(int change) {
        slots += change;
    }

    boolean isOverBudget() {
        return slots > SLOT_BUDGET;
    }

    void clear() {
        free = null;
    }
}
