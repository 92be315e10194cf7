package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.Arrays;

/**
 * Our copy of the other venues' quotes in one instrument, numbered from the oldest. Each has its prices as sent, and
 * its sizes less what we have routed.
 */
public final class AwayMarket {
    private static final int QTY_BITS = Integer.SIZE - Integer.numberOfLeadingZeros(Order.MAX_QTY);
    private static final AwayVenue[] NO_VENUES = {};
    private static final long[] NO_SIDES = {};

    private final BookSide bids;
    private final BookSide asks;
    private AwayVenue[] venues = NO_VENUES;
    // A bid and an ask for each venue. Price and size share one long, since every venue may quote every instrument.
    private long[] sides = NO_SIDES;
    private int count;
    private long bestBidAsSent;

    AwayMarket(BookSide bids, BookSide asks) {
        this.bids = bids;
        this.asks = asks;
    }

    /** The best bid as its venue last sent it, whatever we have routed to it (SHO-5). */
    public long bestBidAsSent() {
        return bestBidAsSent;
    }

    public int count() {
        return count;
    }

    public Name venue(int quote) {
        return venues[quote].name;
    }

    public long price(int quote, BookSide side) {
        return sides[indexOf(quote, side)] >>> QTY_BITS;
    }

    public int qty(int quote, BookSide side) {
        return (int) sides[indexOf(quote, side)] & ((1 << QTY_BITS) - 1);
    }

    /** Replaces a venue's quote, which becomes the newest. An empty side has {@link Price#NONE} and no size. */
    public void set(AwayVenue venue, long bidPrice, int bidQty, long askPrice, int askQty) {
        int quote = 0;
        while (quote < count && venues[quote] != venue) {
            quote++;
        }
        if (quote == count && count++ == venues.length) {
            venues = Arrays.copyOf(venues, Math.max(2, 2 * venues.length));
            sides = Arrays.copyOf(sides, 2 * venues.length);
        }
        for (; quote < count - 1; quote++) {
            venues[quote] = venues[quote + 1];
            sides[2 * quote] = sides[2 * quote + 2];
            sides[2 * quote + 1] = sides[2 * quote + 3];
        }
        venues[quote] = venue;
        sides[2 * quote] = bidPrice << QTY_BITS | bidQty;
        sides[2 * quote + 1] = askPrice << QTY_BITS | askQty;
        refresh();
    }

    /** The oldest quote at a side's best away price, which must exist. */
    public int best(BookSide side) {
        assert side.awayPrice() != Price.NONE;
        int quote = 0;
        while (qty(quote, side) == 0 || price(quote, side) != side.awayPrice()) {
            quote++;
        }
        return quote;
    }

    /** Takes what we have routed off our copy. */
    public void take(int quote, BookSide side, int qty) {
        assert qty <= qty(quote, side);
        sides[indexOf(quote, side)] -= qty;
        refresh();
    }

    /** The shares quoted on a side at better than a price. */
    public long qtyBetterThan(BookSide side, long price) {
        long qty = 0;
        for (int quote = 0; quote < count; quote++) {
            if (side.isBetter(price(quote, side), price) && exists(quote, side)) {
                qty += qty(quote, side);
            }
        }
        return qty;
    }

    public void clear() {
        count = 0;
        refresh();
    }

    /** Drops the sides that fail a test of their price and size. */
    public void retain(SideTest test) {
        for (int i = 0; i < 2 * count; i++) {
            if (!test.passes(sides[i] >>> QTY_BITS, (int) sides[i] & ((1 << QTY_BITS) - 1))) {
                sides[i] = 0;
            }
        }
        refresh();
    }

    void refresh() {
        long asSent = Price.NONE;
        long bid = Price.NONE;
        long ask = Price.CEILING;
        for (int quote = 0; quote < count; quote++) {
            long quotedBid = price(quote, bids);
            long quotedAsk = price(quote, asks);
            quotedBid = bids.isBeyondBand(quotedBid) ? Price.NONE : quotedBid;
            asSent = Math.max(asSent, quotedBid);
            bid = Math.max(bid, qty(quote, bids) > 0 ? quotedBid : Price.NONE);
            ask = Math.min(ask, qty(quote, asks) > 0 && !asks.isBeyondBand(quotedAsk) ? quotedAsk : Price.CEILING);
        }
        if (asSent != bestBidAsSent) {
            bestBidAsSent = asSent;
            bids.instrument.noteQuote(asSent, Changes.CONDITIONS);
        }
        bids.awayQuoted(bid);
        asks.awayQuoted(ask == Price.CEILING ? Price.NONE : ask);
    }

    /** LULD-2: a quote beyond its side's band counts as absent. */
    private boolean exists(int quote, BookSide side) {
        return !side.isBeyondBand(price(quote, side));
    }

    private static int indexOf(int quote, BookSide side) {
        return 2 * quote + (side.buy ? 0 : 1);
    }

    /** A test of one side of a quote. */
    public interface SideTest {
        boolean passes(long price, int qty);
    }
}
