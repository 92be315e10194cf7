package dev.tontine.engine.book;

/**
 * The quotes that an instrument's pegs were last priced from, so that a change re-prices only the pegs that it reaches.
 * No result depends on them, and no snapshot holds them.
 */
public final class PegReferences {
    /** Differs from every price, so that every peg is looked at. */
    public static final long UNKNOWN = -1;

    // Both are Price.NONE while the NBBO is locked or crossed.
    public long nbb = UNKNOWN;
    public long nbo = UNKNOWN;

    /** The bid of the short-sale test, or {@link Price#NONE} while that is off. */
    public long testBid = UNKNOWN;

    PegReferences() {}
}
