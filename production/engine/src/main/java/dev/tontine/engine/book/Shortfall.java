package dev.tontine.engine.book;

/**
 * How many more of one side's shares the opposite block orders need to meet their minimums, as of their last count. It
 * tracks shares as they come and go, and becomes invalid when a recount could trigger a block. That may be too soon but
 * never too late, so no result depends on it, and no snapshot holds it.
 */
public final class Shortfall {
    private final BookSide supply;
    private long shares;
    // Limits of the waiting blocks. Each is Price.NONE until a block sets it.
    private long widestLimit;
    private long narrowestLimit;
    private long alertLimit;
    private long awaySharesCounted;
    private boolean alertsOnAwayQuotes;

    Shortfall(BookSide supply) {
        this.supply = supply;
    }

    /** Starts a count, given the most aggressive limit among the blocks. */
    void begin(long limit) {
        shares = Long.MAX_VALUE / 2;
        widestLimit = limit;
        narrowestLimit = Price.NONE;
        alertLimit = Price.NONE;
        awaySharesCounted = awayShares();
        alertsOnAwayQuotes = false;
    }

    /** The most away shares that could count for any of the blocks. */
    public long awaySharesCounted() {
        return awaySharesCounted;
    }

    /** Notes a block that needs at least this many more shares within its limit. */
    public void awaitShares(long limit, long more) {
        assert more > 0;
        shares = Math.min(shares, more);
        narrowestLimit = supply.better(narrowestLimit, limit);
    }

    /** Notes a block that has nothing within its limit. */
    public void awaitPrice(long limit) {
        alertLimit = supply.other.better(alertLimit, limit);
    }

    /** Notes a block that has shares enough but may not count them all, so that any change could start it. */
    public void awaitChange(long limit) {
        awaitPrice(limit);
        alertsOnAwayQuotes = true;
    }

    /** Records lit shares added, or removed if negative, and returns whether the count is still valid. */
    boolean isValidAfter(long price, int qty) {
        if (!reaches(widestLimit, price)) {
            return true;
        }
        // Shares that come may help any block. Those that go are sure to matter only if every block reached them.
        if (qty > 0 || reaches(narrowestLimit, price)) {
            shares -= qty;
        }
        return shares > 0 && !reaches(alertLimit, price);
    }

    /** Records a change in the away quotes, and returns whether the count is still valid. */
    boolean isValidAfterAwayQuote() {
        long away = awayShares();
        if (away > awaySharesCounted) {
            shares -= away - awaySharesCounted;
            awaySharesCounted = away;
        }
        return shares > 0 && !(alertsOnAwayQuotes && away > 0);
    }

    private long awayShares() {
        return supply.isWithin(supply.awayPrice(), widestLimit)
                ? supply.instrument.away.qtyBetterThan(supply, widestLimit)
                : 0;
    }

    private boolean reaches(long limit, long price) {
        return limit != Price.NONE && !supply.isBetter(limit, price);
    }
}
