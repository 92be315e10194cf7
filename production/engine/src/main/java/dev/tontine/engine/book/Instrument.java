package dev.tontine.engine.book;

import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** An equity or an option series: its two sides, its settings and its state today. */
public final class Instrument extends Named {
    public static final long NO_IMBALANCE = Long.MIN_VALUE;

    public final int index;
    public final boolean option;
    public final BookSide bids;
    public final BookSide asks;
    public final AwayMarket away;
    public final ShortSaleTriggers triggers = new ShortSaleTriggers();
    public final Settings settings = new Settings();

    /**
     * Whether the instrument is halted for any cause: an operator, a pause, a breaker, its underlying or its expiry.
     */
    public boolean halted;

    public boolean haltedByOperator;

    /** Whether this is a series that has expired (OPT-9). */
    public boolean ended;

    /** Whether its closing orders are frozen (DAY-9). */
    public boolean frozen;

    /** The last imbalance published in this phase, or {@link #NO_IMBALANCE}. */
    public long imbalance = NO_IMBALANCE;

    public @Nullable LimitStatus limitStatus;

    /** A floor under the bid that the short-sale test uses, set only while a notice of bands is handled (LULD-2). */
    public long shortSaleBidFloor;

    public long priorClose;

    /** The last NBB that stood at the end of a command (SHO-5). */
    public long lastNbb;

    /** Today's last sale here, and the last in {@code core}. */
    public final Sales sales = new Sales();

    /** The last sales among only the trades that are too old to bust. */
    public final Sales finalSales = new Sales();

    int electedStops;

    // The trade numbers of the last sale, and the last in core, that are still in the trade log and not busted; or 0.
    long lastSaleNumber;
    long lastCoreSaleNumber;

    // Indexed by the value of an order's Side. A branch on the side would be mispredicted half the time.
    private final BookSide[] sides;
    private @Nullable PegReferences pegReferences;
    private boolean trading;
    private boolean shortSaleRestricted;
    private int changes;
    private long quietAbove;
    private long quietBelow;

    Instrument(Name symbol, int index, boolean option, BookPools pools) {
        super(symbol);
        this.index = index;
        this.option = option;

        bids = new BookSide(this, true, pools);
        asks = new BookSide(this, false, pools);

        sides = new BookSide[] {bids, asks, asks, asks};
        bids.other = asks;
        asks.other = bids;
        away = new AwayMarket(bids, asks);
    }

    public BookSide side(boolean buy) {
        return buy ? bids : asks;
    }

    /** The side that an order with these terms rests on. */
    public BookSide sideFor(long terms) {
        return sides[Terms.sideValue(terms)];
    }

    /** Whether the instrument trades continuously now (DAY-1). */
    public boolean isTrading() {
        return trading;
    }

    public void setTrading(boolean continuously) {
        trading = continuously;
        note(Changes.CONDITIONS);
    }

    /** Whether stops that the current command has elected are still to enter. */
    public boolean hasElectedStops() {
        return electedStops > 0;
    }

    public boolean hasBands() {
        return bids.band() != Price.NONE;
    }

    /** Sets both bands, or with {@link Price#NONE} neither. The caller must move the orders that this concerns. */
    public void setBands(long lower, long upper) {
        asks.setBand(lower);
        bids.setBand(upper);
        away.refresh();
        note(Changes.CONDITIONS);
        if (limitStatus == null && hasBands() && !settings.listedAway) {
            limitStatus = new LimitStatus();
            watch();
        }
    }

    public boolean isOutsideBands(long price) {
        return bids.isBeyondBand(price) || asks.isBeyondBand(price);
    }

    public boolean isPaused() {
        return limitStatus != null && limitStatus.isPaused();
    }

    /** LULD-3: whether one side of the NBBO is at its band, and not through the other side. */
    public boolean isQuotedAtBand(BookSide side) {
        long quote = national(side);
        if (quote != side.band() || quote == Price.NONE) {
            return false;
        }
        long farSide = national(side.other);
        return farSide == Price.NONE || !side.isBetter(quote, farSide);
    }

    /** LULD-3: the limit state that the instrument would have if the current command ended now. */
    public LimitState limitState(Phase phase) {
        if (isPaused()) {
            return LimitState.PAUSED;
        }
        boolean atBand = trading && phase == Phase.CORE && (isQuotedAtBand(bids) || isQuotedAtBand(asks));
        return atBand ? LimitState.LIMIT : LimitState.NORMAL;
    }

    public PegReferences pegReferences() {
        if (pegReferences == null) {
            pegReferences = new PegReferences();
        }
        return pegReferences;
    }

    /** Whether short sales are under the price test. */
    public boolean isShortSaleRestricted() {
        return shortSaleRestricted;
    }

    public void setShortSaleRestricted(boolean restricted) {
        shortSaleRestricted = restricted;
        note(Changes.CONDITIONS);
    }

    /** Whether any of these {@link Changes} has been noted, and not yet cleared. */
    public boolean hasChanged(int kinds) {
        return (changes & kinds) != 0;
    }

    /** Clears these {@link Changes}, once the rules have acted on them. */
    public void clearChanges(int kinds) {
        changes &= ~kinds;
    }

    /** One side of the NBBO (GEN-2). */
    public long national(BookSide side) {
        return trading ? side.better(side.awayPrice(), side.displayedPrice()) : side.awayPrice();
    }

    /** The lanes of a set that are not empty, on either side. */
    public long occupied(long lanes) {
        return bids.occupied(lanes) | asks.occupied(lanes);
    }

    public boolean tradesIn(Phase phase) {
        return phase == Phase.CORE || (!option && (phase == Phase.EARLY || phase == Phase.LATE));
    }

    public boolean isOnTick(long price) {
        return option
                ? Price.isOnOptionTick(settings.tickTable, price)
                : Price.isOnEquityTick(price) || price % tickAt(price) == 0;
    }

    public long tickAt(long price) {
        return option ? Price.optionTick(settings.tickTable, price) : Price.equityTick(settings.tickTable, price);
    }

    /** The highest price on a tick that is no higher, or 0. */
    public long roundDown(long price) {
        return price - price % tickAt(price);
    }

    public long roundUp(long price) {
        return price + Math.floorMod(-price, tickAt(price));
    }

    /** An equity's price plus its tick, rounded up to a tick. */
    public long tickAbove(long price) {
        long above = price + Price.equityTick(settings.tickTable, price);
        // Rounding divides, and is seldom needed.
        return Price.isOnEquityTick(above) ? above : roundUp(above);
    }

    /** Today's last sale here, else the prior close. */
    public long referencePrice() {
        return sales.last != Price.NONE ? sales.last : priorClose;
    }

    /** Records a price range in which quotes, ours or away, move no working price. The bounds are exclusive. */
    public void setQuietRange(long above, long below) {
        quietAbove = above;
        quietBelow = below;
    }

    void watch() {
        changes |= Changes.WATCHED;
    }

    /** Notes that one of the best quotes has changed, to a price or to none. */
    void noteQuote(long price, int change) {
        boolean quiet = price < quietBelow && (price > quietAbove || price == Price.NONE);
        changes |= quiet ? Changes.QUIET_QUOTE : change | Changes.BOOK;
    }

    /** Notes some {@link Changes}, and that resting orders may trade after them. */
    public void note(int change) {
        changes |= change | Changes.BOOK;
    }

    /** The prices of the last sale, and of the last in {@code core}, which is tomorrow's prior close (SHO-3). */
    public static final class Sales {
        public long last;
        public long lastInCore;

        public void record(long price, boolean inCore) {
            last = price;
            if (inCore) {
                lastInCore = price;
            }
        }

        public void set(long newLast, long newLastInCore) {
            last = newLast;
            lastInCore = newLastInCore;
        }
    }
}
