package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** Entries by price, then time. Adding the latest, removing any and finding the best take constant time. */
public final class Ladder extends LevelTree {
    private static final long HALF_SUB_PENNY = Price.SUB_PENNY / 2;

    // All ones if the highest price comes first: a price XOR this is lowest when best, with no branch on the side.
    private final long flip;
    private final boolean halfTicks;
    private @Nullable Level best;
    private long bestPrice;
    private long latestTime;

    // Re-priced orders come in time order, so each one's place is just after that of the one before.
    private @Nullable Entry lastMerged;

    Ladder(Nodes nodes, boolean highestFirst, boolean halfTicks) {
        super(nodes);
        this.flip = highestFirst ? -1 : 0;
        this.halfTicks = halfTicks;
    }

    /** The entry behind this one at its price. */
    public static @Nullable Entry behind(Entry entry) {
        return entry.next instanceof Entry behind ? behind : null;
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
        return entry.next instanceof Entry behind ? behind : firstOf(levelAfter((Level) entry.next));
    }

    void add(Entry entry) {
        long price = entry.price;
        Level level = occupy(keyOf(price));
        level.price = price;
        if (entry.time >= latestTime) {
            latestTime = entry.time;
            entry.linkAfter(level.previous);
        } else {
            entry.linkAfter(placeFor(entry, level));
            lastMerged = entry;
        }
        if (best == null || (price ^ flip) < (bestPrice ^ flip)) {
            best = level;
            bestPrice = price;
        }
    }

    void remove(Entry entry) {
        Link ahead = entry.previous;
        Link behind = entry.next;
        ahead.next = behind;
        behind.previous = ahead;
        if (entry == lastMerged) {
            lastMerged = null;
        }
        if (ahead == behind) {
            Level emptied = (Level) ahead;
            if (emptied == best) {
                best = levelAfter(emptied);
                bestPrice = best == null ? Price.NONE : best.price;
            }
            vacate(emptied);
        }
    }

    /** What an entry that keeps an old time goes behind. It searches from both ends of the level. */
    private Link placeFor(Entry entry, Level level) {
        if (level.next == level || level.first().time > entry.time) {
            return level;
        }
        Entry hint = lastMerged;
        Entry front = hint != null && hint.price == entry.price && hint.time <= entry.time ? hint : level.first();
        Entry back = level.last();
        while (back.time > entry.time && ((Entry) front.next).time <= entry.time) {
            front = (Entry) front.next;
            back = (Entry) back.previous;
        }
        return back.time <= entry.time ? back : front;
    }

    private long keyOf(long price) {
        return (halfTicks ? price / HALF_SUB_PENNY : Price.tickNumber(price)) ^ flip;
    }

    private static @Nullable Entry firstOf(@Nullable Level level) {
        return level == null ? null : level.first();
    }
}
