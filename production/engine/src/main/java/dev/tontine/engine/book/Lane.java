package dev.tontine.engine.book;

import java.util.EnumSet;

/**
 * The ladders on one side of an instrument. The first group hold shares. The rest hold markers, which index those
 * shares another way so that a rule finds the orders it concerns without a scan.
 */
public enum Lane {
    /** Displayed shares. */
    DISPLAYED,
    /** Short market orders, resting at the Permitted Price. */
    MARKET,
    /** Reserves, pegs, and {@code pl} and hidden {@code pnp-blind} orders. */
    HIDDEN,
    /** {@code mpl} orders that have a working price. */
    MIDPOINT,
    /** {@code mpl} orders that have none, and pegs that have none. */
    UNPRICED,
    /** Orders queued for an auction, or for their turn to enter the book. */
    WAITING,
    /** Block orders. */
    BLOCK,
    /** The capital commitment schedule. */
    COMMITMENTS,
    /** Stop orders that have yet to be elected, by stop price: the first that a trade would reach comes first. */
    STOPS,

    /** Displayed Customer option orders, by price and time. */
    CUSTOMERS,
    /** Hidden {@code pnp-blind} orders, by limit. Each {@code _SHORT} lane holds the short orders of the one before. */
    BY_LIMIT_BLIND,
    BY_LIMIT_BLIND_SHORT,
    /** {@code pl} orders, by limit. */
    BY_LIMIT_PL,
    BY_LIMIT_PL_SHORT,
    /** {@code mpl} orders, by limit. */
    BY_LIMIT_MPL,
    BY_LIMIT_MPL_SHORT,
    /** Block orders, by limit. */
    BY_LIMIT_BLOCK,
    BY_LIMIT_BLOCK_SHORT,
    /** Short reserves and short market orders, by limit. */
    BY_LIMIT_OTHER_SHORT,
    /** Short orders displayed above their limit, highest first: the first to follow the bid down. */
    SHORT_ABOVE_LIMIT,
    /** Short orders displayed without the exception of SHO-8, lowest first: the first that a bid reaches. */
    SHORT_UNEXCEPTED,
    /** Primary pegs, by the quote at which each reaches its limit. */
    PRIMARY_PEGS,
    /** The same for market pegs. */
    MARKET_PEGS,
    /** Displayed discretionary orders, by their discretionary price and time. */
    DISCRETION,
    /** The shares that waiting orders could display, by limit: those that any auction takes in. */
    INDICATED,
    INDICATED_SHORT,
    /** The same for {@code tif=open} orders. */
    INDICATED_ON_OPEN,
    INDICATED_ON_OPEN_SHORT,
    /** The same for {@code tif=close} orders. */
    INDICATED_ON_CLOSE,
    INDICATED_ON_CLOSE_SHORT,
    /** The rest of those orders' shares. */
    RESERVE_ON_CLOSE,
    RESERVE_ON_CLOSE_SHORT;

    /** The indexes by limit of the orders that the market can move. */
    public static final int BY_LIMIT =
            setOf(EnumSet.range(BY_LIMIT_BLIND, BY_LIMIT_OTHER_SHORT).toArray(Lane[]::new));

    public static final int PEGS = setOf(PRIMARY_PEGS, MARKET_PEGS);

    /** Both of those, and the two of displayed short orders. */
    public static final int OF_MOVABLE_ORDERS = BY_LIMIT | PEGS | setOf(SHORT_ABOVE_LIMIT, SHORT_UNEXCEPTED);

    static final Lane[] ALL = values();

    /** The lanes as a bit set. */
    public static int setOf(Lane... lanes) {
        int set = 0;
        for (Lane lane : lanes) {
            set |= lane.bit();
        }
        return set;
    }

    /** The lowest lane in a bit set. */
    public static Lane firstOf(int set) {
        return ALL[Integer.numberOfTrailingZeros(set)];
    }

    public int bit() {
        assert ordinal() < Integer.SIZE : "a set of lanes is an int";
        return 1 << ordinal();
    }

    boolean isHighestFirst(boolean buy) {
        return this == STOPS ? !buy : buy || this == SHORT_ABOVE_LIMIT;
    }

    /** GEN-3's class: market orders, displayed, non-displayed. */
    public int rankClass() {
        return this == MARKET ? 0 : this == DISPLAYED ? 1 : 2;
    }
}
