package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Entries by price, then time. Adding the latest, removing any and finding the best take constant time.
 *
 * <p>Most levels come and go at the best price, so the few nearest it are in a list, and only the rest in the tree.
 */
public final class Ladder extends LevelTree {
    private static final int MAX_NEAR = 6;

    private long flip;
    private long bestRank = Rank.NONE;
    private @Nullable Level firstNear;
    private int nearCount;
    private @Nullable Level firstInTree;
    private long firstRankInTree = Rank.NONE;
    // The last level removed, kept for the next that is added.
    private @Nullable Level free;
    private long latestTime;
    // Re-priced orders arrive in time order, so the search for each one's place starts from the previous one.
    private @Nullable Entry lastMerged;

    Ladder(BookPools pools) {
        super(pools);
    }

    Ladder reset(boolean highestFirst) {
        assert isEmpty();
        flip = Rank.flip(highestFirst);
        latestTime = 0;
        return this;
    }

    public @Nullable Level firstLevel() {
        return firstNear != null ? firstNear : firstInTree;
    }

    /** The next worse level after one of this ladder's. */
    public @Nullable Level after(Level level) {
        if (level.rank >= firstRankInTree) {
            return successorOf(level);
        }
        return level.next != null ? level.next : firstInTree;
    }

    public @Nullable Entry first() {
        return firstOf(firstLevel());
    }

    /** The best price, or {@link Price#NONE}. */
    public long firstPrice() {
        return Rank.priceOrNone(bestRank);
    }

    /** The earliest entry at a price. */
    public @Nullable Entry firstAt(long price) {
        long rank = price ^ flip;
        Level level = rank >= firstRankInTree ? search(rank) : firstNear;
        while (level != null && level.rank < rank) {
            level = level.next;
        }
        return level != null && level.rank == rank ? level.first : null;
    }

    /** The entry behind this one, at its price or the next. */
    public @Nullable Entry after(Entry entry) {
        return entry.behind != null ? entry.behind : firstOf(after(entry.level()));
    }

    /** The first node that finding a rank's level would read. */
    @Nullable
    TreeNode startOfSearch(long rank) {
        return rank >= firstRankInTree ? recentOrRoot(rank) : firstNear;
    }

    long bestRank() {
        return bestRank;
    }

    boolean isEmpty() {
        return bestRank == Rank.NONE;
    }

    /** Adds an entry by its price and time, and says whether that changed the best price. */
    boolean add(Entry entry) {
        long rank = entry.price ^ flip;
        boolean newBest = rank < bestRank;
        Level level;
        if (newBest) {
            bestRank = rank;
            level = addNear(rank, null, firstNear);
        } else {
            level = rank >= firstRankInTree ? findOrInsert(rank) : findOrAddNear(rank);
        }
        if (entry.time >= latestTime) {
            latestTime = entry.time;
            level.insert(entry, level.last, null);
        } else {
            merge(entry, level);
        }
        return newBest;
    }

    /** Takes an entry out, and says whether that changed the best price. */
    boolean remove(Entry entry) {
        if (entry == lastMerged) {
            lastMerged = null;
        }
        Level level = entry.level();
        if (!level.remove(entry)) {
            return false;
        }
        boolean wasBest = level.rank == bestRank;
        if (level == firstNear) {
            firstNear = level.next;
            nearCount--;
        } else {
            removeLater(level);
        }
        if (free == null) {
            free = level;
        } else {
            pools.release(level);
        }
        bestRank = firstNear != null ? firstNear.rank : firstRankInTree;
        return wasBest;
    }

    private Level findOrAddNear(long rank) {
        Level ahead = null;
        Level level = firstNear;
        while (level != null && level.rank < rank) {
            ahead = level;
            level = level.next;
        }
        return level != null && level.rank == rank ? level : addNear(rank, ahead, level);
    }

    private Level addNear(long rank, @Nullable Level ahead, @Nullable Level behind) {
        Level level = free != null ? free : pools.takeLevel(rank);
        level.rank = rank;
        free = null;
        level.next = behind;
        if (ahead == null) {
            firstNear = level;
        } else {
            ahead.next = level;
        }
        if (++nearCount > MAX_NEAR) {
            moveLastNearToTree();
        }
        return level;
    }

    private void moveLastNearToTree() {
        Level ahead = requireNonNull(firstNear);
        Level last = requireNonNull(ahead.next);
        while (last.next != null) {
            ahead = last;
            last = last.next;
        }
        ahead.next = null;
        nearCount--;
        insert(last);
        setFirstInTree(last);
    }

    /** Removes any level but the first of the near ones. */
    private void removeLater(Level level) {
        if (level.rank < firstRankInTree) {
            Level ahead = requireNonNull(firstNear);
            while (ahead.next != level) {
                ahead = requireNonNull(ahead.next);
            }
            ahead.next = level.next;
            nearCount--;
        } else {
            if (level == firstInTree) {
                setFirstInTree(successorOf(level));
            }
            delete(level);
        }
    }

    private void setFirstInTree(@Nullable Level level) {
        firstInTree = level;
        firstRankInTree = level == null ? Rank.NONE : level.rank;
    }

    /** Finds the place of an entry that keeps an old time, searching from both ends of its level. */
    private void merge(Entry entry, Level level) {
        Entry front = level.first;
        if (front == null || front.time > entry.time) {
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

    private static @Nullable Entry firstOf(@Nullable Level level) {
        return level == null ? null : level.first;
    }
}
