package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of an instrument: its lanes, and its view of the away market. Rules compare prices through it. */
public final class BookSide {
    /** The lit lanes with a working price, besides {@link Lane#DISPLAYED}. */
    public static final int UNDISPLAYED = Lane.setOf(Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT);

    /** Those and the displayed lane. */
    public static final int LIT = UNDISPLAYED | Lane.DISPLAYED.bit();

    private static final int BLOCK = Lane.BLOCK.bit();
    private static final int WAITING = Lane.WAITING.bit();
    private static final int STOPS = Lane.STOPS.bit();
    private static final int LATENT = Lane.setOf(Lane.DISCRETION, Lane.COMMITMENTS);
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
    private final BookPools parts;
    private @Nullable Ladder[] ladders = NO_LADDERS;
    private int occupied;
    private long awayPrice;
    private long bandRank;
    private int lot = 1;
    // Kept only if the lot is more than a share, and no refill is awaited.
    private long roundLotPrice;
    private long undisplayedRank = Rank.NONE;
    private long latentRank = Rank.NONE;
    private long unseenRank = Rank.NONE;
    private long stopRank = Rank.NONE;
    private @Nullable OrderList usedUp;
    private @Nullable Shortfall shortfall;
    private boolean shortfallStands;

    BookSide(Instrument instrument, boolean buy, BookPools parts) {
        this.instrument = instrument;
        this.buy = buy;
        this.parts = parts;
        flip = Rank.flip(buy);
        bandRank = noLimit() ^ flip;
        displayed = new Ladder(parts).startOver(buy);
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
        return (limit ^ flip) >= Math.min(displayed.bestRank(), unseenRank);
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

    /** The best price in some lanes other than the displayed one, which all rank as this side does. */
    public long bestPriceIn(int lanes) {
        return Rank.priceOrNone(bestRankIn(lanes));
    }

    /** Our side of the NBBO: see GEN-2 and LOT-1. */
    public long displayedPrice() {
        if (usedUp == null && lot == 1) {
            return displayed.firstPrice();
        }
        return usedUp == null ? roundLotPrice : RoundLotQuote.of(this, lot, usedUp);
    }

    /** Which of these lanes hold anything. The displayed lane is never among them. */
    public int occupied(int lanes) {
        return occupied & lanes;
    }

    /** A lane's ladder, which may be missing if the lane is empty. */
    public @Nullable Ladder ladder(Lane lane) {
        return lane == Lane.DISPLAYED ? displayed : ladders[lane.ordinal()];
    }

    /** The ladder of the lowest of some lanes, which must be {@link #occupied}. */
    public Ladder firstLadderOf(int lanes) {
        return requireNonNull(ladders[Integer.numberOfTrailingZeros(lanes)]);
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

    /** Adds the orders in a lane, or those that it marks, to a list. Reserves are passed over. */
    public void collect(Lane lane, List<Order> orders) {
        for (Entry entry = first(lane); entry != null; entry = after(entry)) {
            if (entry != entry.order.reserve()) {
                orders.add(entry.order);
            }
        }
    }

    /** The reserve orders, if any, whose shown parts await their refill. Some may since have ended. */
    public @Nullable OrderList usedUp() {
        return usedUp;
    }

    public void refilled() {
        parts.keep(requireNonNull(usedUp));
        usedUp = null;
        roundLotPrice = lot == 1 ? Price.NONE : RoundLotQuote.of(this, lot, null);
        instrument.note(Changes.OWN_QUOTE);
    }

    /** Whether the other side's block orders have been counted, and nothing has come since that they wait for. */
    public boolean shortfallStands() {
        return shortfallStands;
    }

    /** Starts a count of the other side's block orders, none of which has a wider limit than this. */
    public Shortfall beginShortfall(long widestLimit) {
        if (shortfall == null) {
            shortfall = new Shortfall(this);
        }
        shortfall.begin(widestLimit);
        shortfallStands = true;
        return shortfall;
    }

    void setBand(long band) {
        bandRank = (band == Price.NONE ? noLimit() : band) ^ flip;
        forgetShortfall();
    }

    void setLot(int shares) {
        lot = shares;
        roundLotPrice = RoundLotQuote.of(this, lot, null);
        instrument.note(Changes.CONDITIONS);
    }

    void addAlert(Leg leg) {
        legAlerts = legAlerts != null ? legAlerts : parts.takeLadder(buy);
        legAlerts.add(leg);
        instrument.watch();
    }

    void removeAlert(Leg leg) {
        Ladder alerts = requireNonNull(legAlerts);
        alerts.remove(leg);
        if (alerts.isEmpty()) {
            parts.keep(alerts);
            legAlerts = null;
        }
    }

    void awaitRefill(Order order) {
        usedUp = usedUp != null ? usedUp : parts.takeList();
        usedUp.add(order);
        instrument.note(Changes.OWN_QUOTE);
    }

    void awayQuoted(long bestAwayPrice) {
        if (bestAwayPrice != awayPrice) {
            awayPrice = bestAwayPrice;
            rankUnseen();
            instrument.noteQuote(awayPrice, Changes.CONDITIONS);
        }
        if (shortfallStands && !requireNonNull(shortfall).standsAfterAwayQuote()) {
            forgetShortfall();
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
            ladder = parts.takeLadder(lane.isHighestFirst(buy));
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
            occupied &= ~(1 << entry.lane);
            ladders[entry.lane] = null;
            parts.keep(ladder);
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
        int lane = 1 << entry.lane;
        if ((lane & LIT) != 0) {
            onLitShares(entry, qty);
            if (bestPriceChanged) {
                undisplayedRank = bestRankIn(UNDISPLAYED);
                rankUnseen();
                instrument.note(Changes.BOOK);
            }
        } else if (lane == BLOCK) {
            forgetShortfall();
            other.forgetShortfall();
        } else if (lane == WAITING) {
            instrument.note(Changes.BOOK);
        } else if ((lane & LATENT) != 0 && bestPriceChanged) {
            latentRank = bestRankIn(LATENT);
            rankUnseen();
        } else if (lane == STOPS && bestPriceChanged) {
            stopRank = bestRankIn(STOPS);
        }
    }

    private void onLitShares(Entry entry, int qty) {
        if (lot > 1 && entry.isDisplayed() && (roundLotPrice == Price.NONE || !isBetter(roundLotPrice, entry.price))) {
            findRoundLot();
        }
        if (shortfallStands && !requireNonNull(shortfall).standsAfter(entry.price, qty)) {
            forgetShortfall();
        }
    }

    private void findRoundLot() {
        long price = RoundLotQuote.of(this, lot, null);
        if (price != roundLotPrice) {
            roundLotPrice = price;
            instrument.noteQuote(price, Changes.OWN_QUOTE);
        }
    }

    private void forgetShortfall() {
        shortfallStands = false;
        instrument.note(Changes.BOOK);
    }

    private void rankUnseen() {
        long awayRank = awayPrice == Price.NONE ? Rank.NONE : awayPrice ^ flip;
        unseenRank = Math.min(Math.min(undisplayedRank, awayRank), latentRank);
    }

    private long litRank() {
        return Math.min(displayed.bestRank(), undisplayedRank);
    }

    private long bestRankIn(int someLanes) {
        long rank = Rank.NONE;
        for (int lanes = occupied & someLanes; lanes != 0; lanes &= lanes - 1) {
            rank = Math.min(rank, firstLadderOf(lanes).bestRank());
        }
        return rank;
    }

    private @Nullable Entry bestOfAllLanes() {
        Entry best = displayed.first();
        for (int lanes = occupied & UNDISPLAYED; lanes != 0; lanes &= lanes - 1) {
            Entry candidate = requireNonNull(firstLadderOf(lanes).first());
            if (best == null || candidate.ranksAheadOf(best)) {
                best = candidate;
            }
        }
        return best;
    }
}
