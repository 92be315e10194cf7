package dev.tontine.engine.pricing;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Changes;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RepricedOrders;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.peg.Pegs;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes working prices, in time proportional to the orders that move. Each index lane is sorted so that those
 * which a change in the market moves come first: a search stops at the first order that is where it should be.
 */
public final class Repricer {
    private static final long LIT = Lane.setOf(
            Lane.BY_LIMIT_BLIND,
            Lane.BY_LIMIT_BLIND_SHORT,
            Lane.BY_LIMIT_PL,
            Lane.BY_LIMIT_PL_SHORT,
            Lane.BY_LIMIT_OTHER_SHORT,
            Lane.SHORT_ABOVE_LIMIT,
            Lane.SHORT_UNEXCEPTED);
    private static final long PEGGED_TO_NBBO =
            Lane.setOf(Lane.BY_LIMIT_MPL, Lane.BY_LIMIT_MPL_SHORT, Lane.BY_LIMIT_BLOCK, Lane.BY_LIMIT_BLOCK_SHORT);
    private static final long SHORT = (LIT | PEGGED_TO_NBBO)
            & ~Lane.setOf(Lane.BY_LIMIT_BLIND, Lane.BY_LIMIT_PL, Lane.BY_LIMIT_MPL, Lane.BY_LIMIT_BLOCK);

    private final RepricedOrders repriced;
    private final Posting posting;
    private final OrderList movers = new OrderList();

    public Repricer(Venue venue, Posting posting) {
        this.repriced = venue.repriced;
        this.posting = posting;
    }

    /**
     * Runs after an incoming order: refills what it used up, then recomputes.
     *
     * @param placed the order, if any, that has been priced afresh while the others stood still
     */
    public void afterIncoming(Instrument instrument, @Nullable Order placed) {
        if (instrument.hasChanged(Changes.PRICES)) {
            posting.refill(instrument);
            followChanges(instrument, placed);
        }
    }

    public void recompute(Instrument instrument) {
        if (instrument.hasChanged(Changes.PRICES)) {
            followChanges(instrument, null);
        }
    }

    /** SHO-2: the test takes effect at once, while all other working prices stand still. */
    public void onTrigger(Instrument equity) {
        moveLit(equity, SHORT, null);
        collectPeggedToNbbo(equity, SHORT, null);
        if (equity.occupied(Lane.PEGS) != 0) {
            Pegs.onTrigger(equity, movers);
        }
        moveCollected();
    }

    /** Moves one resting order, if any part of it is not where it should be. */
    public void reprice(Order order) {
        boolean restricted = ShortSalePriceRule.appliesTo(order);
        boolean unexcepted = order.isDisplayed() && !order.excepted;
        boolean movedMain = order.isPlaced() && move(order);
        Entry reserve = order.reserve();
        boolean movedReserve = reserve != null && move(reserve);
        if (movedMain || movedReserve) {
            Rule shortSaleRule = movedMain && unexcepted ? Rule.SHO_8 : Rule.SHO_6;
            posting.report(order, Placement.REPRICED, restricted ? shortSaleRule : WorkingPrices.ruleOf(order));
        }
    }

    /** Moves a part to its working price and lane, and returns whether it had to move. */
    private boolean move(Entry part) {
        long price = WorkingPrices.priceOf(part);
        Lane lane = WorkingPrices.laneOf(part, price);
        if (price == part.price && part.isIn(lane)) {
            return false;
        }
        if (!part.isReserve()) {
            repriced.note(part.order);
        }
        posting.move(part, lane, price);
        return true;
    }

    private void followChanges(Instrument instrument, @Nullable Order placed) {
        assert instrument.bids.pendingRefills() == null && instrument.asks.pendingRefills() == null
                : "refills come first";
        long followingOwnQuote = PEGGED_TO_NBBO | (instrument.isShortSaleRestricted() ? SHORT : 0);
        long lanes = instrument.hasChanged(Changes.CONDITIONS) ? LIT | PEGGED_TO_NBBO : followingOwnQuote;
        recompute(instrument, lanes, placed);
        setQuietRange(instrument);
        // Each step of recompute sees what the earlier steps moved, so one pass is enough.
        instrument.clearChanges(Changes.PRICES);
    }

    /**
     * Sets the range in which quotes move no order: between the highest movable buy limit and the lowest sell limit.
     */
    private static void setQuietRange(Instrument instrument) {
        // Any quote can lock the market, which takes every peg's price away.
        if (instrument.occupied(Lane.PEGS) != 0
                || (instrument.isShortSaleRestricted() && instrument.asks.occupied(SHORT) != 0)) {
            instrument.setQuietRange(Price.NONE, Price.NONE);
            return;
        }
        long above = instrument.bids.bestPriceIn(Lane.BY_LIMIT);
        long below = instrument.asks.better(instrument.asks.bestPriceIn(Lane.BY_LIMIT), Price.CEILING);
        boolean quiet =
                quotesLieBetween(instrument.bids, above, below) && quotesLieBetween(instrument.asks, above, below);
        instrument.setQuietRange(above, quiet ? below : Price.NONE);
    }

    private static boolean quotesLieBetween(BookSide side, long above, long below) {
        long own = side.displayedPrice();
        long away = side.awayPrice();
        return (own == Price.NONE || (own > above && own < below))
                && (away == Price.NONE || (away > above && away < below));
    }

    private void recompute(Instrument instrument, long lanes, @Nullable Order placed) {
        if (instrument.occupied(lanes | Lane.PEGS) != 0) {
            moveLit(instrument, lanes, placed);
            collectPeggedToNbbo(instrument, lanes, placed);
            if (instrument.occupied(Lane.PEGS) != 0) {
                Pegs.follow(instrument, placed, movers);
            }
            moveCollected();
        }
    }

    /** Buys move first, because they can raise the bid that prices short sells. Both can move the NBBO. */
    private void moveLit(Instrument instrument, long lanes, @Nullable Order placed) {
        collect(instrument.bids, lanes & LIT, placed);
        moveCollected();
        collect(instrument.asks, lanes & LIT, placed);
        moveCollected();
    }

    private void collectPeggedToNbbo(Instrument instrument, long lanes, @Nullable Order placed) {
        collect(instrument.bids, lanes & PEGGED_TO_NBBO, placed);
        collect(instrument.asks, lanes & PEGGED_TO_NBBO, placed);
    }

    private void collect(BookSide side, long lanes, @Nullable Order placed) {
        for (long rest = side.occupied(lanes); rest != 0; rest &= rest - 1) {
            Ladder markers = side.firstLadderOf(rest);
            for (Entry marker = markers.first(); marker != null; marker = markers.after(marker)) {
                Order order = marker.order;
                Entry reserve = order.reserve();
                if (WorkingPrices.isMisplaced(reserve != null && reserve.marker == marker ? reserve : order)) {
                    movers.add(order);
                } else if (order != placed) {
                    break;
                }
            }
        }
    }

    private void moveCollected() {
        if (movers.size() == 0) {
            return;
        }
        movers.sort(OrderList.BY_TIME);
        for (int i = 0; i < movers.size(); i++) {
            reprice(movers.get(i));
        }
        movers.clear();
    }
}
