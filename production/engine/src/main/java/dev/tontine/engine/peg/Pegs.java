package dev.tontine.engine.peg;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Changes;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.PegReferences;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.OrderType;
import org.jspecify.annotations.Nullable;

/** ORD-14: prices pegged orders, and finds those that a change in the NBBO can move. */
public final class Pegs {
    private Pegs() {}

    /** Sets the price of an entering peg, which stays fixed while it matches. */
    public static void onEntry(Order peg) {
        follow(peg);
        // The peg's own trades may move the quote that it follows, before it is in any index.
        peg.instrument.note(Changes.OWN_QUOTE);
    }

    public static Lane indexOf(Order peg) {
        return peg.is(OrderType.PEG_PRIMARY) ? Lane.PRIMARY_PEGS : Lane.MARKET_PEGS;
    }

    /** The quote beyond which a peg stays at its limit, or a little further. */
    public static long indexPriceOf(Order peg) {
        long limit = peg.side.withinBand(peg.limit);
        long offset = requireNonNull(peg.extras()).pegOffset;
        long coarse = offset + Math.floorMod(-offset, Price.SUB_PENNY);
        return peg.isBuy() ? limit + coarse : Math.max(Price.SUB_PENNY, limit - coarse);
    }

    /**
     * Recomputes the peg prices that may have changed since the last call, and adds their orders to a list.
     *
     * @param placed the order, if any, that has just entered
     */
    public static void follow(Instrument equity, @Nullable Order placed, OrderList movers) {
        PegReferences was = equity.pegReferences();
        long nbb = followedQuote(equity.bids);
        long nbo = followedQuote(equity.asks);
        long testBid = equity.isShortSaleRestricted() ? ShortSalePriceRule.nbb(equity) : Price.NONE;
        int start = movers.size();
        addBuys(equity.bids.ladder(Lane.PRIMARY_PEGS), was.nbb, nbb, placed, movers);
        addBuys(equity.bids.ladder(Lane.MARKET_PEGS), was.nbo, nbo, placed, movers);
        long testReach = testBid == was.testBid ? Price.NONE : highest(was.testBid, testBid);
        addSells(equity.asks.ladder(Lane.PRIMARY_PEGS), sellsReached(was.nbo, nbo, testReach), placed, movers);
        addSells(equity.asks.ladder(Lane.MARKET_PEGS), sellsReached(was.nbb, nbb, testReach), placed, movers);
        if (placed != null && placed.isPeg() && placed.isResting()) {
            movers.add(placed);
        }
        for (int i = start; i < movers.size(); i++) {
            follow(movers.get(i));
        }
        was.nbb = nbb;
        was.nbo = nbo;
        was.testBid = testBid;
    }

    /** Adds to a list the pegs that the short-sale trigger may raise. Their peg prices do not change. */
    public static void onTrigger(Instrument equity, OrderList movers) {
        long testBid = ShortSalePriceRule.nbb(equity);
        addSells(equity.asks.ladder(Lane.PRIMARY_PEGS), testBid, null, movers);
        addSells(equity.asks.ladder(Lane.MARKET_PEGS), testBid, null, movers);
        equity.pegReferences().testBid = PegReferences.UNKNOWN;
    }

    private static void follow(Order peg) {
        Extras terms = requireNonNull(peg.extras());
        long quote = followedQuote(peg.is(OrderType.PEG_PRIMARY) ? peg.side : peg.side.other);
        long bound = peg.isBuy()
                ? peg.instrument.roundDown(quote - terms.pegOffset)
                : peg.instrument.roundUp(quote + terms.pegOffset);
        boolean priced = quote != Price.NONE && Price.isValid(bound);
        terms.pegPrice = priced ? peg.side.other.better(bound, peg.side.withinBand(peg.limit)) : Price.NONE;
    }

    /** One side of the NBBO, unless that is locked or crossed. */
    private static long followedQuote(BookSide side) {
        long quote = side.instrument.national(side);
        return quote != Price.NONE && side.other.isWithin(side.instrument.national(side.other), quote)
                ? Price.NONE
                : quote;
    }

    private static void addBuys(
            @Nullable Ladder index, long was, long quote, @Nullable Order placed, OrderList movers) {
        if (index != null && quote != was) {
            long lowest = Math.min(was, quote);
            for (Entry marker = index.first(); marker != null && marker.price > lowest; marker = index.after(marker)) {
                addUnless(placed, marker.order, movers);
            }
        }
    }

    private static void addSells(@Nullable Ladder index, long highest, @Nullable Order placed, OrderList movers) {
        if (index != null) {
            for (Entry marker = index.first();
                    marker != null && marker.price <= highest;
                    marker = index.after(marker)) {
                addUnless(placed, marker.order, movers);
            }
        }
    }

    private static long sellsReached(long was, long quote, long testReach) {
        if (quote == was) {
            return quote == Price.NONE ? Price.NONE : testReach;
        }
        return was == Price.NONE || quote == Price.NONE ? Price.CEILING : Math.max(highest(was, quote), testReach);
    }

    private static long highest(long was, long price) {
        return was == PegReferences.UNKNOWN ? Price.CEILING : Math.max(was, price);
    }

    private static void addUnless(@Nullable Order placed, Order peg, OrderList movers) {
        if (peg != placed) {
            movers.add(peg);
        }
    }
}
