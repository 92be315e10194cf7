package dev.tontine.engine.book;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;

/** An equity or an option series: its two sides, its settings and where its day stands. */
public final class Instrument extends Named {
    public final int index;
    public final boolean option;
    public final BookSide bids;
    public final BookSide asks;
    public final AwayMarket away;
    public final ShortSaleTriggers triggers = new ShortSaleTriggers();
    public final Settings settings = new Settings();

    public boolean halted;

    public long priorClose;

    /** The last NBB that stood at the end of a command (SHO-5). */
    public long lastNbb;

    /** Today's last sale here, and the last in {@code core}. */
    public final Sales sales = new Sales();

    /** The same, over only the trades that are too old to bust. */
    public final Sales finalSales = new Sales();

    // By the value of an order's side. A branch on that would be mispredicted half the time.
    private final BookSide[] sides;
    private boolean trading;
    private boolean shortSaleRestricted;
    private int changes;
    private long quietAbove;
    private long quietBelow;

    Instrument(Name symbol, int index, boolean option, BookParts parts) {
        super(symbol);
        this.index = index;
        this.option = option;

        bids = new BookSide(this, true, parts);
        asks = new BookSide(this, false, parts);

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

    /** Whether it trades continuously now (DAY-1). */
    public boolean isTrading() {
        return trading;
    }

    public void setTrading(boolean continuously) {
        trading = continuously;
        note(Changes.CONDITIONS);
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

    /** Says that the rules have followed these {@link Changes}. */
    public void clearChanges(int kinds) {
        changes &= ~kinds;
    }

    /** One side of the NBBO (GEN-2). */
    public long national(BookSide side) {
        return trading ? side.better(side.awayPrice(), side.displayedPrice()) : side.awayPrice();
    }

    /** Which of these lanes hold anything, on either side. */
    public int occupied(int lanes) {
        return bids.occupied(lanes) | asks.occupied(lanes);
    }

    public boolean tradesIn(Phase phase) {
        return phase == Phase.CORE || (!option && (phase == Phase.EARLY || phase == Phase.LATE));
    }

    public boolean isOnTick(long price) {
        return option ? Price.isOnOptionTick(settings.tickTable, price) : Price.isOnEquityTick(price);
    }

    public long tickAt(long price) {
        return option ? Price.optionTick(settings.tickTable, price) : Price.equityTick(price);
    }

    /** Today's last sale here, else the prior close. */
    public long referencePrice() {
        return sales.last != Price.NONE ? sales.last : priorClose;
    }

    /** Says that no working price moves while every quote, ours or away, stays strictly between these or is missing. */
    public void setQuietRange(long above, long below) {
        quietAbove = above;
        quietBelow = below;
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

    /** The last of some trades, and the last of them in {@code core}, which is tomorrow's prior close (SHO-3). */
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
