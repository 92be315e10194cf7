package dev.tontine.client.feed;

import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** One instrument's public book. It changes only within a poll, and is the same object through every recovery. */
public final class Book {
    /** What {@link #closingImbalance} gives until one is published. */
    public static final long NO_IMBALANCE = Long.MIN_VALUE;

    private final Name name;
    private final String symbol;
    private final Depth bids;
    private final Depth asks;

    final @Nullable Book nextWithSameHash;
    boolean listed;
    boolean depthChanged;
    MarketPhase phase = MarketPhase.CLOSED;
    boolean halted;
    boolean shortSaleRestricted;
    long indicativePrice = Prices.ABSENT;
    long pairedQty;
    long imbalance;
    long lowerBand = Prices.ABSENT;
    long upperBand = Prices.ABSENT;
    BandState bandState = BandState.NORMAL;
    long lowerCollar = Prices.ABSENT;
    long upperCollar = Prices.ABSENT;
    long closingImbalance = NO_IMBALANCE;

    Book(Name name, @Nullable Book nextWithSameHash, LevelPool levels) {
        this.name = name;
        this.symbol = name.toString();
        this.nextWithSameHash = nextWithSameHash;
        bids = new Depth(this, QuoteSide.BID, levels);
        asks = new Depth(this, QuoteSide.ASK, levels);
    }

    /** The instrument's symbol. */
    public String symbol() {
        return symbol;
    }

    /** The symbol in its wire form. */
    public Name name() {
        return name;
    }

    /** The displayed buy orders. */
    public Depth bids() {
        return bids;
    }

    /** The displayed sell orders. */
    public Depth asks() {
        return asks;
    }

    /** The part of the trading day. */
    public MarketPhase phase() {
        return phase;
    }

    /** Whether the instrument is halted for any cause, a pause included. */
    public boolean isHalted() {
        return halted;
    }

    /** Whether the short-sale price test is on. */
    public boolean isShortSaleRestricted() {
        return shortSaleRestricted;
    }

    /** Where the next auction would trade the shares that can be displayed, or {@link Prices#ABSENT} if nowhere. */
    public long indicativePrice() {
        return indicativePrice;
    }

    /** How many shares would trade at the indicative price. */
    public long pairedQty() {
        return pairedQty;
    }

    /** How many shares would be left unpaired at that price: positive to buy, negative to sell. */
    public long imbalance() {
        return imbalance;
    }

    /** The lower Limit Up-Limit Down band, or {@link Prices#ABSENT}. */
    public long lowerBand() {
        return lowerBand;
    }

    /** The upper Limit Up-Limit Down band, or {@link Prices#ABSENT}. */
    public long upperBand() {
        return upperBand;
    }

    /** Whether the instrument is quoted at a band, or paused. */
    public BandState bandState() {
        return bandState;
    }

    /** In a pause, the lowest price at which trading may reopen. Otherwise {@link Prices#ABSENT}. */
    public long lowerCollar() {
        return lowerCollar;
    }

    /** In a pause, the highest price at which trading may reopen. Otherwise {@link Prices#ABSENT}. */
    public long upperCollar() {
        return upperCollar;
    }

    /** The closing orders' imbalance as last published in this phase, positive to buy, or {@link #NO_IMBALANCE}. */
    public long closingImbalance() {
        return closingImbalance;
    }

    /** Reads the fields that an order needs, for {@link BookPrefetcher}. */
    int touch() {
        return (depthChanged ? 1 : 0) + (nextWithSameHash == null ? 0 : 1);
    }

    void clear() {
        listed = false;
        depthChanged = false;
        bids.clear();
        asks.clear();
        indicativePrice = Prices.ABSENT;
        pairedQty = 0;
        imbalance = 0;
        lowerBand = Prices.ABSENT;
        upperBand = Prices.ABSENT;
        bandState = BandState.NORMAL;
        lowerCollar = Prices.ABSENT;
        upperCollar = Prices.ABSENT;
        closingImbalance = NO_IMBALANCE;
    }
}
