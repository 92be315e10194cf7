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
    private static final @Nullable Ladder[] NO_LADDERS = new Ladder[Lane.ALL.length];

    public final Instrument instrument;
    public final boolean buy;
    public final Ladder displayed;

    /** The side that orders on this one take from. */
    public BookSide other = this;

    private final long flip;
    private final BookParts parts;
    private @Nullable Ladder[] ladders = NO_LADDERS;
    private int occupied;
    private long awayPrice;
    private long undisplayedRank = Rank.NONE;
    private long undisplayedOrAwayRank = Rank.NONE;
    private @Nullable OrderList usedUp;
    private @Nullable Shortfall shortfall;
    private boolean shortfallStands;

    BookSide(Instrument instrument, boolean buy, BookParts parts) {
        this.instrument = instrument;
        this.buy = buy;
        this.parts = parts;
        flip = Rank.flip(buy);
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

    /** Whether an order from the other side with this limit reaches any lit order here, or any away quote. */
    public boolean isReachedBy(long limit) {
        return (limit ^ flip) >= Math.min(displayed.bestRank(), undisplayedOrAwayRank);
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

    /** The best displayed price, counting shown parts that await their refill (GEN-2). */
    public long displayedPrice() {
        return usedUp == null ? displayed.firstPrice() : better(displayed.firstPrice(), bestPriceOf(usedUp));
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

    /** Adds the orders in a lane to a list, once each: reserves are passed over. */
    public void collect(Lane lane, List<Order> orders) {
        for (Entry entry = first(lane); entry != null; entry = after(entry)) {
            if (!entry.isReserve()) {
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

    void awaitRefill(Order order) {
        usedUp = usedUp != null ? usedUp : parts.takeList();
        usedUp.add(order);
        instrument.note(Changes.OWN_QUOTE);
    }

    void awayQuoted(long bestAwayPrice) {
        if (bestAwayPrice != awayPrice) {
            awayPrice = bestAwayPrice;
            rankAway();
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
            ladder = parts.takeLadder(buy || lane == Lane.SHORT_ABOVE_LIMIT);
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

    /** Takes some, but not all, of the shares off an entry that is in any lane. */
    void reduce(Entry entry, int qty) {
        assert entry.isPlaced() && qty < entry.qty;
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
                rankAway();
                instrument.note(Changes.BOOK);
            }
        } else if (lane == BLOCK) {
            forgetShortfall();
            other.forgetShortfall();
        } else if (lane == WAITING) {
            instrument.note(Changes.BOOK);
        }
    }

    private void onLitShares(Entry entry, int qty) {
        if (shortfallStands && !requireNonNull(shortfall).standsAfter(entry.price, qty)) {
            forgetShortfall();
        }
    }

    private void forgetShortfall() {
        shortfallStands = false;
        instrument.note(Changes.BOOK);
    }

    private void rankAway() {
        undisplayedOrAwayRank = Math.min(undisplayedRank, awayPrice == Price.NONE ? Rank.NONE : awayPrice ^ flip);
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

    private long bestPriceOf(OrderList awaitingRefill) {
        long price = Price.NONE;
        for (int i = 0; i < awaitingRefill.size(); i++) {
            if (awaitingRefill.get(i).reserve() != null) {
                price = better(price, awaitingRefill.get(i).price);
            }
        }
        return price;
    }
}
