package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The entries at one price in one ladder, earliest first. It exists only while it has any. */
public final class Level extends TreeNode {
    @Nullable
    Entry first;

    @Nullable
    Entry last;

    /** The next of a ladder's near levels, or the next in the pool. */
    @Nullable
    Level next;

    long qty;

    Level() {}

    public Entry first() {
        return requireNonNull(first);
    }

    public long price() {
        return Rank.priceOf(rank);
    }

    /** The shares of all its entries. */
    public long qty() {
        return qty;
    }

    /** Puts an entry between two others, either of which is null at an end. */
    void insert(Entry entry, @Nullable Entry ahead, @Nullable Entry behind) {
        entry.level = this;
        entry.ahead = ahead;
        entry.behind = behind;
        if (ahead == null) {
            first = entry;
        } else {
            ahead.behind = entry;
        }
        if (behind == null) {
            last = entry;
        } else {
            behind.ahead = entry;
        }
        qty += entry.qty;
    }

    /** Takes an entry out, and says whether it was the only one. */
    boolean remove(Entry entry) {
        Entry ahead = entry.ahead;
        Entry behind = entry.behind;
        qty -= entry.qty;
        if (ahead == behind) {
            first = null;
            last = null;
            return true;
        }
        if (ahead == null) {
            first = behind;
        } else {
            ahead.behind = behind;
        }
        if (behind == null) {
            last = ahead;
        } else {
            behind.ahead = ahead;
        }
        return false;
    }
}
