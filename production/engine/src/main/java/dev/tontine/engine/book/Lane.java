package dev.tontine.engine.book;

import java.util.EnumSet;

/**
 * Names the ladders on one side of an instrument. The lanes up to {@link #STOPS} hold shares. The rest hold markers,
 * which index those shares another way so that a rule finds the orders it concerns without a scan.
 *
 * <p>A set of lanes is a {@code long} with a bit for each, so there can be at most 64.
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
    /** {@code mpl} and pegged orders that have no working price. */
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
    /** Market pegs, by the quote at which each reaches its limit. */
    MARKET_PEGS,
    /** Displayed discretionary orders, by their discretionary price and time. */
    DISCRETION,
    /** The displayable shares of the waiting orders that any auction takes in, by limit. */
    INDICATED,
    INDICATED_SHORT,
    /** The displayable shares of {@code tif=open} orders, by limit. */
    INDICATED_ON_OPEN,
    INDICATED_ON_OPEN_SHORT,
    /** The displayable shares of {@code tif=close} orders, by limit. */
    INDICATED_ON_CLOSE,
    INDICATED_ON_CLOSE_SHORT,
    /** The reserve shares of {@code tif=close} orders, by limit. */
    RESERVE_ON_CLOSE,
    RESERVE_ON_CLOSE_SHORT;

    /** The indexes by limit of the orders that the market can move. */
    public static final long BY_LIMIT =
            setOf(EnumSet.range(BY_LIMIT_BLIND, BY_LIMIT_OTHER_SHORT).toArray(Lane[]::new));

    public static final long PEGS = setOf(PRIMARY_PEGS, MARKET_PEGS);

    /** Every index of orders whose working price can move: by limit, pegs, and displayed short orders. */
    public static final long OF_MOVABLE_ORDERS = BY_LIMIT | PEGS | setOf(SHORT_ABOVE_LIMIT, SHORT_UNEXCEPTED);

    static final Lane[] ALL = values();

    static {
        if (ALL.length > Long.SIZE) {
            throw new IllegalStateException("a set of lanes is a long, which cannot hold " + ALL.length + " lanes");
        }
    }

    /** The lanes as a bit set. */
    public static long setOf(Lane... lanes) {
        long set = 0;
        for (Lane lane : lanes) {
            set |= lane.bit();
        }
        return set;
    }

    /** The lowest lane in a bit set. */
    public static Lane firstOf(long set) {
        return ALL[Long.numberOfTrailingZeros(set)];
    }

    public long bit() {
        return 1L << ordinal();
    }

    boolean isHighestFirst(boolean buy) {
        return this == STOPS ? !buy : buy || this == SHORT_ABOVE_LIMIT;
    }

    /** GEN-3's class: market orders, displayed, non-displayed. */
    public int rankClass() {
        return this == MARKET ? 0 : this == DISPLAYED ? 1 : 2;
    }
}
