package dev.tontine.engine.book;

/** What has changed in an instrument since the rules last looked, as bits. Rules run only for what concerns them. */
public final class Changes {
    /** Our best displayed bid or offer. */
    public static final int OWN_QUOTE = 1;

    /** The best away quotes, whether it trades, or the short-sale restriction: any working price may follow. */
    public static final int CONDITIONS = 2;

    /** Those, or anything else after which resting orders may trade. */
    public static final int BOOK = 4;

    /** One of the best quotes, to a price that no order follows. */
    public static final int QUIET_QUOTE = 8;

    /** Never cleared: it has had something that {@link DeferredWork#onSettled} looks at. */
    public static final int WATCHED = 16;

    /** The two that working prices follow. */
    public static final int PRICES = OWN_QUOTE | CONDITIONS;

    public static final int ALL = PRICES | BOOK | QUIET_QUOTE;

    private Changes() {}
}
