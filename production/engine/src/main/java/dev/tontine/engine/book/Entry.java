package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A place in a {@link Ladder}: an order itself, its reserve, or a marker that stands for one of them in an index.
 * Only an order is ever in a {@link HashIndex}.
 */
public class Entry extends Keyed {
    static final byte NO_LANE = -1;

    static final byte DISPLAYED = (byte) Lane.DISPLAYED.ordinal();

    /** The working price. */
    public long price;

    /** A sequence number, never a clock (GEN-3). */
    public long time;

    /** The shares. While the entry is in a lane only {@link Book} may change them, since its level keeps a total. */
    public int qty;

    /** The order that this entry is, or belongs to. */
    public Order order;

    /** The head of this entry's list of markers, newest first. In a marker, the next of that list. */
    public @Nullable Entry marker;

    byte lane = NO_LANE;

    @Nullable
    Level level;

    @Nullable
    Entry ahead;

    @Nullable
    Entry behind;

    /** Makes a reserve or a marker for an order, or with null the order's own entry. */
    Entry(@Nullable Order owner) {
        order = owner != null ? owner : (Order) this;
    }

    /** This entry's lane, or null if it is in none: incoming, used up, or all routed away. */
    public final @Nullable Lane lane() {
        return lane == NO_LANE ? null : Lane.ALL[lane];
    }

    public final boolean isIn(Lane candidate) {
        return lane == candidate.ordinal();
    }

    public final boolean isDisplayed() {
        return lane == DISPLAYED;
    }

    public final boolean isPlaced() {
        return lane != NO_LANE;
    }

    public final boolean isReserve() {
        return order != this;
    }

    /** The next entry in the same lane, at the same price. */
    public final @Nullable Entry behind() {
        return behind;
    }

    /** The earliest entry in the same lane, at the same price. */
    public final Entry firstAtItsPrice() {
        return level().first();
    }

    /** Whether this entry goes before another priced entry on its side (GEN-3). */
    public final boolean ranksAheadOf(Entry other) {
        assert isPlaced() && other.isPlaced() && order.side == other.order.side;
        if (price != other.price) {
            return order.side.isBetter(price, other.price);
        }
        int byClass = Lane.ALL[lane].rankClass() - Lane.ALL[other.lane].rankClass();
        return byClass != 0 ? byClass < 0 : time < other.time;
    }

    final Level level() {
        return requireNonNull(level);
    }

    /** Clears the links, so that a pooled entry does not keep its old neighbours from being collected. */
    final void detach() {
        level = null;
        ahead = null;
        behind = null;
    }
}
