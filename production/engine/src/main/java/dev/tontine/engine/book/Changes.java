package dev.tontine.engine.book;

/** What has changed in an instrument since the rules last looked, as bits. Rules run only for what concerns them. */
public final class Changes {
    /** Our best displayed bid or offer changed. */
    public static final int OWN_QUOTE = 1;

    /**
     * The best away quotes, the trading status or the short-sale restriction changed, so any working price may move.
     */
    public static final int CONDITIONS = 2;

    /** Something changed after which resting orders may trade. Set with each of the flags above. */
    public static final int BOOK = 4;

    /** A best quote changed, but to a price that moves no order. */
    public static final int QUIET_QUOTE = 8;

    /**
     * Never cleared: the instrument has had bands or a complex order's leg, so {@link DeferredWork#onSettled} must run.
     */
    public static final int WATCHED = 16;

    /** The changes that can move working prices. */
    public static final int PRICES = OWN_QUOTE | CONDITIONS;

    public static final int ALL = PRICES | BOOK | QUIET_QUOTE;

    private Changes() {}
}
