package dev.tontine.client.feed;

import org.jspecify.annotations.Nullable;

/**
 * The spare levels of all books, and a count of the places that they keep for levels. If each book kept its own, memory
 * would follow the sum of the most that each has ever held, which no limit bounds.
 */
final class LevelPool {
    // Up to here, a side that has emptied keeps its places, and so allocates nothing to fill again.
    private static final int AMPLE_PLACES = 1 << 20;

    private @Nullable Level spares;
    private long places;

    Level take(Depth depth, long price) {
        Level level = spares == null ? new Level(depth) : spares;
        spares = level.nextSpare;
        level.depth = depth;
        level.price = price;
        return level;
    }

    void release(Level level) {
        level.nextSpare = spares;
        spares = level;
    }

    void countPlaces(int change) {
        places += change;
    }

    boolean wantsPlacesBack() {
        return places > AMPLE_PLACES;
    }

    void clear() {
        spares = null;
    }
}
