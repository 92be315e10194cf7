package dev.tontine.engine.book;

import static dev.tontine.engine.book.Arena.NONE;

import dev.tontine.schema.text.Prices;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Entries by price, then time. Adding the latest, removing any and finding the best take constant time. */
public final class Ladder extends LevelTree {
    private static final long HALF_SUB_PENNY = Price.SUB_PENNY / 2;
    private static final long NO_KEY = Long.MAX_VALUE;

    private final Nodes nodes;
    private final Arena arena;

    // All ones if the highest price comes first: a tick XOR this is lowest when best, with no branch on the side.
    private final long flip;
    private final boolean halfTicks;
    private int best = NONE;
    private long bestKey = NO_KEY;
    private long bestPrice;
    private long latestTime;

    // Re-priced orders come in time order, so each one's place is just after that of the one before.
    private int lastMerged = NONE;

    Ladder(Spares spares, boolean highestFirst, boolean halfTicks) {
        super(spares);
        nodes = spares.nodes;
        arena = nodes.plain;
        this.flip = highestFirst ? -1 : 0;
        this.halfTicks = halfTicks;
    }

    public @Nullable Entry first() {
        return firstOf(best);
    }

    /** The node of the first in a ladder that has any, if that is a folded order; or else {@link PlainOrders#ABSENT}. */
    public int firstIfFolded() {
        int node = arena.next(best);
        return nodes.plain.isFolded(node) ? node : PlainOrders.ABSENT;
    }

    /** The best price, or {@link Price#NONE}. */
    public long firstPrice() {
        return bestPrice;
    }

    /** The earliest entry at a price. */
    public @Nullable Entry firstAt(long price) {
        return firstOf(find(keyOf(price)));
    }

    /** The entry behind this one at its price. */
    public @Nullable Entry behind(Entry entry) {
        return nodes.entry(arena.next(entry.node));
    }

    /** The entry behind this one, at its price or the next. */
    public @Nullable Entry after(Entry entry) {
        Entry behind = behind(entry);
        return behind != null ? behind : firstOf(levelAfter(arena.next(entry.node)));
    }

    /** Whether a limit on the other side, in whole cents from a dollar, would take the best here. */
    boolean isReachedBy(int cents) {
        return (Price.tickNumberOfCents(cents) ^ flip) >= bestKey;
    }

    boolean isEmpty() {
        return best == NONE;
    }

    /** Shows an action each order of a displayed lane, unfolding none: see {@link Nodes#view}. */
    public void view(Consumer<Order> action) {
        for (int level = best; level != NONE; level = levelAfter(level)) {
            for (int node = arena.next(level); node != level; node = arena.next(node)) {
                action.accept(nodes.view(node));
            }
        }
    }

    void add(Entry entry) {
        add(entry.node, entry.price, entry.time);
    }

    void add(int node, long price, long time) {
        long key = keyOf(price);
        int level = levelOf(key);
        int ahead = arena.previous(level);
        if (ahead == level) {
            enterOutOfLine(level, key, price);
        } else if (time < latestTime) {
            ahead = placeFor(price, time, level);
            lastMerged = node;
        }
        latestTime = Math.max(latestTime, time);
        arena.link(node, arena.next(ahead));
        arena.link(ahead, node);
    }

    /**
     * {@link #add}, for a folded order with the latest time there is and a price in whole cents from a dollar.
     *
     * @return whether it is alone at its price
     */
    boolean addPlain(PlainOrders plain, int node, int cents, long time) {
        latestTime = time;
        long key = Price.tickNumberOfCents(cents) ^ flip;
        int level = levelOf(key);
        int last = plain.previous(level);
        plain.link(last, node);
        plain.link(node, level);
        if (last == level) {
            enterOutOfLine(level, key, cents * Prices.CENT);
        }
        return last == level;
    }

    void remove(int node) {
        remove(nodes.plain, node);
    }

    /** Says whether the node was alone at its price. It is given the arena for the reason that {@link Book} is. */
    boolean remove(PlainOrders plain, int node) {
        if (node == lastMerged) {
            lastMerged = NONE;
        }
        int ahead = plain.previous(node);
        int behind = plain.next(node);
        plain.link(ahead, behind);
        if (ahead == behind) {
            leaveOutOfLine(ahead);
        }
        return ahead == behind;
    }

    private void enterOutOfLine(int level, long key, long price) {
        occupy(level);
        if (key < bestKey) {
            best = level;
            bestKey = key;
            bestPrice = price;
        }
    }

    private void leaveOutOfLine(int emptied) {
        if (emptied == best) {
            best = levelAfter(emptied);

            bestPrice = best == NONE ? Price.NONE : nodes.price(arena.next(best));
            bestKey = best == NONE ? NO_KEY : keyOf(bestPrice);
        }
        vacate(emptied);
    }

    /** What an entry that keeps an old time goes behind. It searches from both ends of the level. */
    private int placeFor(long price, long time, int level) {
        int front = arena.next(level);
        if (nodes.time(front) > time) {
            return level;
        }
        if (lastMerged != NONE && nodes.price(lastMerged) == price && nodes.time(lastMerged) <= time) {
            front = lastMerged;
        }
        int back = arena.previous(level);
        while (nodes.time(back) > time && nodes.time(arena.next(front)) <= time) {
            front = arena.next(front);
            back = arena.previous(back);
        }
        return nodes.time(back) <= time ? back : front;
    }

    private long keyOf(long price) {
        return (halfTicks ? price / HALF_SUB_PENNY : Price.tickNumber(price)) ^ flip;
    }

    private @Nullable Entry firstOf(int level) {
        return level == NONE ? null : nodes.entry(arena.next(level));
    }
}
