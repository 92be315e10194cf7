package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Entries by price, then time. Adding the latest, removing any and finding the best take constant time. */
public final class Ladder extends LevelTree {
    private static final long HALF_SUB_PENNY = Price.SUB_PENNY / 2;

    // All ones if the highest price comes first: a tick XOR this is lowest when best, with no branch on the side.
    private long flip;
    private boolean halfTicks;
    private @Nullable Level best;
    private long bestPrice;
    private long latestTime;
    // Re-priced orders come in time order, so each one's place is just after that of the one before.
    private @Nullable Entry lastMerged;

    Ladder(BookParts parts) {
        super(parts);
    }

    Ladder startOver(boolean highestFirst, boolean inHalfTicks) {
        assert isEmpty();
        flip = highestFirst ? -1 : 0;
        halfTicks = inHalfTicks;
        latestTime = 0;
        return this;
    }

    public @Nullable Level firstLevel() {
        return best;
    }

    public @Nullable Entry first() {
        return firstOf(best);
    }

    /** The best price, or {@link Price#NONE}. */
    public long firstPrice() {
        return bestPrice;
    }

    /** The earliest entry at a price. */
    public @Nullable Entry firstAt(long price) {
        return firstOf(find(keyOf(price)));
    }

    /** The entry behind this one, at its price or the next. */
    public @Nullable Entry after(Entry entry) {
        return entry.behind != null ? entry.behind : firstOf(after(entry.level()));
    }

    boolean isEmpty() {
        return best == null;
    }

    /** Adds an entry by its price and time, and says whether that changed the best price. */
    boolean add(Entry entry) {
        long key = keyOf(entry.price);
        Level level = find(key);
        boolean latest = entry.time >= latestTime;
        if (latest) {
            latestTime = entry.time;
        }
        if (level == null) {
            return addLevel(key, entry);
        } else if (latest) {
            level.insert(entry, level.last, null);
        } else {
            merge(entry, level);
        }
        return false;
    }

    /** Takes an entry out, and says whether that changed the best price. */
    boolean remove(Entry entry) {
        if (entry == lastMerged) {
            lastMerged = null;
        }
        Level level = entry.level();
        return level.remove(entry) && removeLevel(level);
    }

    private boolean addLevel(long key, Entry entry) {
        Level level = insert(key);
        level.insert(entry, null, null);
        if (best != null && best.key < key) {
            return false;
        }
        best = level;
        bestPrice = entry.price;
        return true;
    }

    private boolean removeLevel(Level emptied) {
        boolean wasBest = emptied == best;
        if (wasBest) {
            best = after(emptied);
            bestPrice = best == null ? Price.NONE : best.price();
        }
        delete(emptied);
        return wasBest;
    }

    /** Finds the place of an entry that keeps an old time, searching from both ends of its level. */
    private void merge(Entry entry, Level level) {
        Entry front = level.first();
        if (front.time > entry.time) {
            level.insert(entry, null, front);
        } else {
            if (lastMerged != null && lastMerged.level == level && lastMerged.time <= entry.time) {
                front = lastMerged;
            }
            Entry back = requireNonNull(level.last);
            while (back.time > entry.time && requireNonNull(front.behind).time <= entry.time) {
                front = front.behind;
                back = requireNonNull(back.ahead);
            }
            Entry ahead = back.time <= entry.time ? back : front;
            level.insert(entry, ahead, ahead.behind);
        }
        lastMerged = entry;
    }

    private long keyOf(long price) {
        return (halfTicks ? price / HALF_SUB_PENNY : Price.tickNumber(price)) ^ flip;
    }

    private static @Nullable Entry firstOf(@Nullable Level level) {
        return level == null ? null : level.first;
    }
}
