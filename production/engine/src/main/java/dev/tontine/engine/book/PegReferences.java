package dev.tontine.engine.book;

/**
 * What an instrument's pegs followed when they were last priced, so that only those which a change reaches are looked
 * at. No result depends on it, and no snapshot holds it.
 */
public final class PegReferences {
    /** Stands for any price. */
    public static final long UNKNOWN = -1;

    // Both are Price.NONE while the NBBO is locked or crossed.
    public long nbb = UNKNOWN;
    public long nbo = UNKNOWN;

    /** The bid of the short-sale test, or {@link Price#NONE} while that is off. */
    public long testBid = UNKNOWN;

    PegReferences() {}
}
