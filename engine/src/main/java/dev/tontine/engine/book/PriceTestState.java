package dev.tontine.engine.book;

/** Where an equity stands under the short-sale price test. */
public final class PriceTestState {
    public boolean on;

    /** Whether a trade now could trigger it: listed here, opened for {@code core}, and not yet closed (SHO-2). */
    public boolean watching;

    /** Trades at or below the trigger price that have not been struck out. The period runs while there are any. */
    public long triggersToday;

    public long triggersYesterday;

    /** Today's lowest trade while watching. */
    public long lowestToday;
}
