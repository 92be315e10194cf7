package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** A place in a {@link Ladder}: an order itself, its reserve, or a marker that stands for one of them in an index. */
public class Entry {
    static final byte NO_LANE = -1;
    static final byte DISPLAYED = (byte) Lane.DISPLAYED.ordinal();

    /** The working price. While an order is incoming, the worst price that it may take. */
    public long price;

    /** A sequence number, never a clock (GEN-3). */
    public long time;

    public int qty;

    /** The order that it is, or belongs to. */
    public Order order;

    /** Its marker in one of the index lanes. */
    public @Nullable Entry marker;

    byte lane = NO_LANE;

    // Where it is in the Arena.
    int node;

    /** Makes a reserve or a marker for an order, or with null the order's own entry. */
    Entry(@Nullable Order owner) {
        order = owner != null ? owner : (Order) this;
    }

    /** Where it is, or null if it is in no lane: incoming, used up, or all away. */
    public final @Nullable Lane lane() {
        return lane == NO_LANE ? null : Lane.ALL[lane];
    }

    public final boolean isIn(Lane candidate) {
        return lane == candidate.ordinal();
    }

    public final boolean isPlaced() {
        return lane != NO_LANE;
    }

    public final boolean isReserve() {
        return order != this;
    }

    /** Whether it goes before another priced entry on its side (GEN-3). */
    public final boolean ranksAheadOf(Entry other) {
        if (price != other.price) {
            return order.side.isBetter(price, other.price);
        }
        int byClass = Lane.ALL[lane].rankClass() - Lane.ALL[other.lane].rankClass();
        return byClass != 0 ? byClass < 0 : time < other.time;
    }
}
