package dev.tontine.engine.book;

/** The trades that have started, or could start, an equity's short-sale restriction. */
public final class ShortSaleTriggers {
    /** Whether a trade now could trigger it: listed here, opened for {@code core}, and not yet closed (SHO-2). */
    public boolean watching;

    /** Trades at or below the trigger price that have not been struck out. The period runs while there are any. */
    public long today;

    public long yesterday;

    /** Today's lowest trade while watching. */
    public long lowestToday;

    /** Yesterday's lowest trade, or {@link Price#NONE} if today began under rules 1, which did not keep it. */
    public long lowestYesterday;
}
