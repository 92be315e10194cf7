package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One side of an instrument: its lanes, and its view of the away market. Rules compare prices through it. */
public final class BookSide {
    /** The lit lanes with a working price, besides {@link Lane#DISPLAYED}. */
    public static final long UNDISPLAYED = Lane.setOf(Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT);

    /** The lit lanes with a working price: {@link #UNDISPLAYED} and {@link Lane#DISPLAYED}. */
    public static final long LIT = UNDISPLAYED | Lane.DISPLAYED.bit();

    private static final long BLOCK = Lane.BLOCK.bit();
    private static final long WAITING = Lane.WAITING.bit();
    private static final long STOPS = Lane.STOPS.bit();
    private static final long LATENT = Lane.setOf(Lane.DISCRETION, Lane.COMMITMENTS);
    private static final @Nullable Ladder[] NO_LADDERS = new Ladder[Lane.ALL.length];

    public final Instrument instrument;
    public final boolean buy;
    public final Ladder displayed;

    /** The side that orders on this one take from. */
    public BookSide other = this;

    /** Resting complex orders' legs on this side, by the price that each waits for. */
    @Nullable
    Ladder legAlerts;

    private final long flip;
    private final BookPools pools;
    private @Nullable Ladder[] ladders = NO_LADDERS;
    private long occupied;
    private long awayPrice;
    private long bandRank;
    private int lot = 1;
    // Our round-lot quote. Valid only if the lot is more than one share, and no refill is pending.
    private long roundLotPrice;
    private long undisplayedRank = Rank.NONE;
    private long latentRank = Rank.NONE;
    private long otherInterestRank = Rank.NONE;
    private long stopRank = Rank.NONE;
    private @Nullable OrderList pendingRefills;
    private @Nullable Shortfall shortfall;
    private boolean isShortfallValid;

    BookSide(Instrument instrument, boolean buy, BookPools pools) {
        this.instrument = instrument;
        this.buy = buy;
        this.pools = pools;
        flip = Rank.flip(buy);
        bandRank = noLimit() ^ flip;
        displayed = new Ladder(pools).reset(buy);
    }

    /** Whether a price on this side is strictly better than another. */
    public boolean isBetter(long price, long than) {
        return (price ^ flip) < (than ^ flip);
    }

    /** Whether a price exists on this side, and an order from the other with this limit could take it. */
    public boolean isWithin(long price, long limit) {
        return price != Price.NONE && !isBetter(limit, price);
    }

    /** The better of two prices on this side, either of which may be missing. */
    public long better(long price, long rival) {
        return price == Price.NONE || (rival != Price.NONE && isBetter(rival, price)) ? rival : price;
    }

    /** The limit of a market order on this side. */
    public long noLimit() {
        return buy ? Price.CEILING : Price.FLOOR;
    }

    /** The upper band for bids and the lower for asks, or {@link Price#NONE}. */
    public long band() {
        long band = bandRank ^ flip;
        return band == noLimit() ? Price.NONE : band;
    }

    /** LULD-2: a limit, or the band if the limit is beyond it. */
    public long withinBand(long limit) {
        return isBeyondBand(limit) ? bandRank ^ flip : limit;
    }

    public boolean isBeyondBand(long price) {
        return (price ^ flip) < bandRank;
    }

    /** The round lot. */
    public int lot() {
        return lot;
    }

    /** Whether there is discretion or a commitment here, which only an entering order can meet. */
    public boolean hasLatentInterest() {
        return (occupied & LATENT) != 0;
    }

    /** Whether an order from the other side with this limit may reach a lit order, latent interest or an away quote. */
    public boolean isReachedBy(long limit) {
        return (limit ^ flip) >= Math.min(displayed.bestRank(), otherInterestRank);
    }

    /** Whether a trade at this price is at or through the nearest stop on this side. */
    public boolean hasStopReachedBy(long price) {
        return (price ^ ~flip) >= stopRank;
    }

    /** Whether the best lit orders on the two sides meet. */
    public boolean meetsOtherSide() {
        return ~litRank() >= other.litRank();
    }

    /** The best away quote, less what we have routed to it. */
    public long awayPrice() {
        return awayPrice;
    }

    /** The lit entry that ranks first. */
    public @Nullable Entry best() {
        return displayed.bestRank() < undisplayedRank ? displayed.first() : bestOfAllLanes();
    }

    /** The best lit working price, displayed or not. */
    public long bestPrice() {
        return Rank.priceOrNone(litRank());
    }

    /** The best price in a set of lanes. Each must be sorted best first, and none may be the displayed lane. */
    public long bestPriceIn(long lanes) {
        return Rank.priceOrNone(bestRankIn(lanes));
    }

    /** Our side of the NBBO: see GEN-2 and LOT-1. */
    public long displayedPrice() {
        if (pendingRefills == null && lot == 1) {
            return displayed.firstPrice();
        }
        return pendingRefills == null ? roundLotPrice : RoundLotQuote.of(this, lot, pendingRefills);
    }

    /** The lanes of a set that are not empty. The displayed lane is never among them. */
    public long occupied(long lanes) {
        return occupied & lanes;
    }

    /** A lane's ladder, which may be missing if the lane is empty. */
    public @Nullable Ladder ladder(Lane lane) {
        return lane == Lane.DISPLAYED ? displayed : ladders[lane.ordinal()];
    }

    /** The ladder of the first lane in a set. That lane must be {@link #occupied}. */
    public Ladder firstLadderOf(long lanes) {
        return requireNonNull(ladders[Long.numberOfTrailingZeros(lanes)]);
    }

    public @Nullable Entry first(Lane lane) {
        Ladder ladder = ladder(lane);
        return ladder == null ? null : ladder.first();
    }

    public @Nullable Entry firstAt(Lane lane, long price) {
        Ladder ladder = ladder(lane);
        return ladder == null ? null : ladder.firstAt(price);
    }

    /** The next entry in the same lane. */
    public @Nullable Entry after(Entry entry) {
        return (entry.isDisplayed() ? displayed : requireNonNull(ladders[entry.lane])).after(entry);
    }

    /** Adds the orders in a lane, or those that it marks, to a list. Reserves are skipped. */
    public void collect(Lane lane, List<Order> orders) {
        forEachIn(lane, orders::add);
    }

    /** Visits what {@link #collect} would add. The action must leave the lane as it is. */
    public void forEachIn(Lane lane, Consumer<Order> action) {
        for (Entry entry = first(lane); entry != null; entry = after(entry)) {
            if (entry != entry.order.reserve()) {
                action.accept(entry.order);
            }
        }
    }

    /** The reserve orders, if any, whose shown parts await their refill. Some may since have ended. */
    public @Nullable OrderList pendingRefills() {
        return pendingRefills;
    }

    public void refilled() {
        pools.release(requireNonNull(pendingRefills));
        pendingRefills = null;
        roundLotPrice = lot == 1 ? Price.NONE : RoundLotQuote.of(this, lot, null);
        instrument.note(Changes.OWN_QUOTE);
    }

    /** Whether the {@link Shortfall} of the other side's block orders is still valid. */
    public boolean isShortfallValid() {
        return isShortfallValid;
    }

    /** Starts a new {@link Shortfall} for the other side's block orders, given the most aggressive of their limits. */
    public Shortfall beginShortfall(long widestLimit) {
        if (shortfall == null) {
            shortfall = new Shortfall(this);
        }
        shortfall.begin(widestLimit);
        isShortfallValid = true;
        return shortfall;
    }

    void setBand(long band) {
        bandRank = (band == Price.NONE ? noLimit() : band) ^ flip;
        invalidateShortfall();
    }

    void setLot(int shares) {
        lot = shares;
        roundLotPrice = RoundLotQuote.of(this, lot, null);
        instrument.note(Changes.CONDITIONS);
    }

    void addAlert(Leg leg) {
        legAlerts = legAlerts != null ? legAlerts : pools.takeLadder(buy);
        legAlerts.add(leg);
        instrument.watch();
    }

    void removeAlert(Leg leg) {
        Ladder alerts = requireNonNull(legAlerts);
        alerts.remove(leg);
        if (alerts.isEmpty()) {
            pools.release(alerts);
            legAlerts = null;
        }
    }

    void awaitRefill(Order order) {
        pendingRefills = pendingRefills != null ? pendingRefills : pools.takeList();
        pendingRefills.add(order);
        instrument.note(Changes.OWN_QUOTE);
    }

    void awayQuoted(long bestAwayPrice) {
        if (bestAwayPrice != awayPrice) {
            awayPrice = bestAwayPrice;
            updateOtherInterestRank();
            instrument.noteQuote(awayPrice, Changes.CONDITIONS);
        }
        if (isShortfallValid && !requireNonNull(shortfall).isValidAfterAwayQuote()) {
            invalidateShortfall();
        }
    }

    void display(Order order) {
        order.lane = Entry.DISPLAYED;
        if (displayed.add(order)) {
            instrument.noteQuote(order.price, Changes.OWN_QUOTE);
        }
        onLitShares(order, order.qty);
    }

    void undisplay(Order order) {
        if (displayed.remove(order)) {
            instrument.noteQuote(displayed.firstPrice(), Changes.OWN_QUOTE);
        }
        onLitShares(order, -order.qty);
        order.lane = Entry.NO_LANE;
    }

    /** Adds an entry to any lane but the displayed one. */
    void add(Entry entry, Lane lane) {
        assert !entry.isPlaced() && lane != Lane.DISPLAYED;
        entry.lane = (byte) lane.ordinal();
        Ladder ladder = ladders[entry.lane];
        if (ladder == null) {
            ladder = pools.takeLadder(lane.isHighestFirst(buy));
            // Most instruments never use these lanes.
            ladders = ladders == NO_LADDERS ? new Ladder[NO_LADDERS.length] : ladders;
            ladders[entry.lane] = ladder;
            occupied |= lane.bit();
        }
        boolean newBest = ladder.add(entry);
        if (newBest && (lane.bit() & Lane.OF_MOVABLE_ORDERS) != 0) {
            instrument.setQuietRange(Price.NONE, Price.NONE);
        }
        onShares(entry, entry.qty, newBest);
    }

    void remove(Entry entry) {
        Ladder ladder = requireNonNull(ladders[entry.lane]);
        boolean wasBest = ladder.remove(entry);
        if (ladder.isEmpty()) {
            occupied &= ~(1L << entry.lane);
            ladders[entry.lane] = null;
            pools.release(ladder);
        }
        onShares(entry, -entry.qty, wasBest);
        entry.lane = Entry.NO_LANE;
    }

    /** Takes shares off an entry that stays in its lane. */
    void reduce(Entry entry, int qty) {
        assert entry.isPlaced() && qty <= entry.qty;
        entry.qty -= qty;
        entry.level().qty -= qty;
        onShares(entry, -qty, false);
    }

    private void onShares(Entry entry, int qty, boolean bestPriceChanged) {
        long lane = 1L << entry.lane;
        if ((lane & LIT) != 0) {
            onLitShares(entry, qty);
            if (bestPriceChanged) {
                undisplayedRank = bestRankIn(UNDISPLAYED);
                updateOtherInterestRank();
                instrument.note(Changes.BOOK);
            }
        } else if (lane == BLOCK) {
            invalidateShortfall();
            other.invalidateShortfall();
        } else if (lane == WAITING) {
            instrument.note(Changes.BOOK);
        } else if ((lane & LATENT) != 0 && bestPriceChanged) {
            latentRank = bestRankIn(LATENT);
            updateOtherInterestRank();
        } else if (lane == STOPS && bestPriceChanged) {
            stopRank = bestRankIn(STOPS);
        }
    }

    private void onLitShares(Entry entry, int qty) {
        if (lot > 1 && entry.isDisplayed() && (roundLotPrice == Price.NONE || !isBetter(roundLotPrice, entry.price))) {
            findRoundLot();
        }
        if (isShortfallValid && !requireNonNull(shortfall).isValidAfter(entry.price, qty)) {
            invalidateShortfall();
        }
    }

    private void findRoundLot() {
        long price = RoundLotQuote.of(this, lot, null);
        if (price != roundLotPrice) {
            roundLotPrice = price;
            instrument.noteQuote(price, Changes.OWN_QUOTE);
        }
    }

    private void invalidateShortfall() {
        isShortfallValid = false;
        instrument.note(Changes.BOOK);
    }

    private void updateOtherInterestRank() {
        long awayRank = awayPrice == Price.NONE ? Rank.NONE : awayPrice ^ flip;
        otherInterestRank = Math.min(Math.min(undisplayedRank, awayRank), latentRank);
    }

    private long litRank() {
        return Math.min(displayed.bestRank(), undisplayedRank);
    }

    private long bestRankIn(long someLanes) {
        long rank = Rank.NONE;
        for (long lanes = occupied & someLanes; lanes != 0; lanes &= lanes - 1) {
            rank = Math.min(rank, firstLadderOf(lanes).bestRank());
        }
        return rank;
    }

    private @Nullable Entry bestOfAllLanes() {
        Entry best = displayed.first();
        for (long lanes = occupied & UNDISPLAYED; lanes != 0; lanes &= lanes - 1) {
            Entry candidate = requireNonNull(firstLadderOf(lanes).first());
            if (best == null || candidate.ranksAheadOf(best)) {
                best = candidate;
            }
        }
        return best;
    }
}
