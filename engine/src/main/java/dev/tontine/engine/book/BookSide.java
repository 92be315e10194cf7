package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of an instrument: its lanes, and its view of the away market. Rules compare prices through it. */
public final class BookSide {
    /** The lit lanes with a working price, besides {@link Lane#DISPLAYED}. */
    public static final int UNDISPLAYED = Lane.setOf(Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT);

    public final Instrument instrument;
    public final boolean buy;
    public final Ladder displayed;

    /** The side that orders on this one take from. */
    public BookSide other = this;

    /** The best away quote, less what we have routed to it. */
    public long awayPrice;

    // Its number among all of the venue's sides.
    final int index;

    // See Ladder.
    private final long flip;
    private final LevelTree.Spares spares;
    private final @Nullable Ladder[] ladders = new Ladder[Lane.ALL.length];
    private final List<Order> usedUp = new ArrayList<>();
    private int occupied;
    private boolean awaitsRefill;

    BookSide(Instrument instrument, boolean buy, LevelTree.Spares spares) {
        this.instrument = instrument;
        index = 2 * instrument.index + (buy ? 0 : 1);
        this.buy = buy;
        flip = buy ? -1 : 0;
        this.spares = spares;
        displayed = new Ladder(spares, buy, false);
        ladders[Lane.DISPLAYED.ordinal()] = displayed;
    }

    /** The wire's value for the side of a plain order here: a buy, or a long sale. */
    public int plainSideValue() {
        return index & 1;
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

    /** The lit entry that ranks first. */
    public @Nullable Entry best() {
        Entry best = displayed.first();
        for (int lanes = occupied & UNDISPLAYED; lanes != 0; lanes &= lanes - 1) {
            Entry candidate = first(Lane.firstOf(lanes));
            if (candidate != null && (best == null || candidate.ranksAheadOf(best))) {
                best = candidate;
            }
        }
        return best;
    }

    /** The best lit working price, displayed or not. */
    public long bestPrice() {
        if ((occupied & UNDISPLAYED) == 0) {
            return displayed.firstPrice();
        }
        Entry best = best();
        return best == null ? Price.NONE : best.price;
    }

    /** The best displayed price, counting shown parts that await their refill (GEN-2). */
    public long displayedPrice() {
        long price = displayed.firstPrice();
        for (int i = 0; awaitsRefill && i < usedUp.size(); i++) {
            if (usedUp.get(i).reserve != null) {
                price = better(price, usedUp.get(i).price);
            }
        }
        return price;
    }

    /** Whether a limit from the other side, in whole cents from a dollar, meets a displayed, away or block price. */
    public boolean isMetBy(int cents) {
        long limit = cents * Prices.CENT;
        return displayed.isReachedBy(cents) || isWithin(awayPrice, limit) || isWithin(bestBlockLimit(), limit);
    }

    /** The most aggressive limit of a block order. */
    public long bestBlockLimit() {
        return occupied == 0
                ? Price.NONE
                : better(firstPrice(Lane.BY_LIMIT_BLOCK), firstPrice(Lane.BY_LIMIT_BLOCK_SHORT));
    }

    /** Which of these lanes hold anything. The displayed lane is never among them. */
    public int occupied(int lanes) {
        return occupied & lanes;
    }

    public @Nullable Entry first(Lane lane) {
        Ladder ladder = ladders[lane.ordinal()];
        return ladder == null ? null : ladder.first();
    }

    public @Nullable Entry firstAt(Lane lane, long price) {
        Ladder ladder = ladders[lane.ordinal()];
        return ladder == null ? null : ladder.firstAt(price);
    }

    /** The next entry in the same lane, at the same price. */
    public @Nullable Entry behind(Entry entry) {
        return requireNonNull(ladders[entry.lane]).behind(entry);
    }

    /** The next entry in the same lane. */
    public @Nullable Entry after(Entry entry) {
        return requireNonNull(ladders[entry.lane]).after(entry);
    }

    /** Adds the orders in a lane to a list, once each: reserves are passed over. */
    public void collect(Lane lane, List<Order> orders) {
        for (Entry entry = first(lane); entry != null; entry = after(entry)) {
            if (!entry.isReserve()) {
                orders.add(entry.order);
            }
        }
    }

    public boolean awaitsRefill() {
        return awaitsRefill;
    }

    /** The reserve orders whose shown parts have been used up, in that order. Some may since have ended. */
    public List<Order> usedUp() {
        return usedUp;
    }

    public void refilled() {
        usedUp.clear();
        awaitsRefill = false;
    }

    private long firstPrice(Lane lane) {
        Ladder ladder = ladders[lane.ordinal()];
        return ladder == null ? Price.NONE : ladder.firstPrice();
    }

    void awaitRefill(Order order) {
        usedUp.add(order);
        awaitsRefill = true;
    }

    void add(Entry entry, Lane lane) {
        entry.lane = (byte) lane.ordinal();
        if (lane == Lane.DISPLAYED) {
            displayed.add(entry);
            return;
        }
        Ladder ladder = ladders[lane.ordinal()];
        if (ladder == null) {
            ladder = new Ladder(spares, buy || lane == Lane.SHORT_ABOVE_LIMIT, lane == Lane.MIDPOINT);
            ladders[lane.ordinal()] = ladder;
        }
        ladder.add(entry);
        occupied |= lane.bit();
        instrument.review();
    }

    void remove(Entry entry) {
        if (entry.isIn(Lane.DISPLAYED)) {
            displayed.remove(entry.node);
        } else {
            Ladder ladder = requireNonNull(ladders[entry.lane]);
            ladder.remove(entry.node);
            if (ladder.isEmpty()) {
                occupied &= ~(1 << entry.lane);
                instrument.review();
            }
        }
        entry.lane = Entry.NO_LANE;
    }
}
