package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;

/** Our copy of the other venues' quotes in one instrument, oldest first. */
public final class AwayMarket {
    private final BookSide bids;
    private final BookSide asks;
    private final List<Quote> quotes = new ArrayList<>();
    private long bestBidAsSent;

    AwayMarket(BookSide bids, BookSide asks) {
        this.bids = bids;
        this.asks = asks;
    }

    /** The best bid as its venue last sent it, whatever we have routed to it (SHO-5). */
    public long bestBidAsSent() {
        return bestBidAsSent;
    }

    /** Oldest first. Not to be changed. */
    public List<Quote> quotes() {
        return quotes;
    }

    /** Replaces a venue's quote, which becomes the newest. An empty side has {@link Price#NONE} and no size. */
    public void set(Name venue, long bidPrice, int bidQty, long askPrice, int askQty) {
        int index = 0;
        while (index < quotes.size() && !quotes.get(index).venue.equals(venue)) {
            index++;
        }
        Quote quote = index < quotes.size() ? quotes.remove(index) : new Quote(venue);
        quote.bidPrice = bidPrice;
        quote.bidQty = bidQty;
        quote.askPrice = askPrice;
        quote.askQty = askQty;
        quotes.add(quote);
        refresh();
    }

    /** The oldest quote at a side's best away price, which must exist. */
    public Quote best(BookSide side) {
        int index = 0;
        while (quotes.get(index).qty(side.buy) == 0 || quotes.get(index).price(side.buy) != side.awayPrice) {
            index++;
        }
        return quotes.get(index);
    }

    /** Takes what we have routed off our copy. */
    public void take(Quote quote, BookSide side, int qty) {
        if (side.buy) {
            quote.bidQty -= qty;
        } else {
            quote.askQty -= qty;
        }
        refresh();
    }

    /** The shares quoted on a side at better than a price. */
    public long qtyBetterThan(BookSide side, long price) {
        long qty = 0;
        for (int i = 0; i < quotes.size(); i++) {
            if (side.isBetter(quotes.get(i).price(side.buy), price)) {
                qty += quotes.get(i).qty(side.buy);
            }
        }
        return qty;
    }

    public void clear() {
        quotes.clear();
        refresh();
    }

    private void refresh() {
        bids.awayPrice = Price.NONE;
        asks.awayPrice = Price.NONE;
        bestBidAsSent = Price.NONE;
        for (int i = 0; i < quotes.size(); i++) {
            Quote quote = quotes.get(i);
            bestBidAsSent = Math.max(bestBidAsSent, quote.bidPrice);
            bids.awayPrice = bids.better(bids.awayPrice, quote.bidQty > 0 ? quote.bidPrice : Price.NONE);
            asks.awayPrice = asks.better(asks.awayPrice, quote.askQty > 0 ? quote.askPrice : Price.NONE);
        }
    }

    /** One venue's quote: its prices as sent, and its sizes less what we have routed. */
    public static final class Quote {
        public final Name venue;
        private long bidPrice;
        private long askPrice;
        private int bidQty;
        private int askQty;

        private Quote(Name venue) {
            this.venue = venue;
        }

        public long price(boolean bid) {
            return bid ? bidPrice : askPrice;
        }

        public int qty(boolean bid) {
            return bid ? bidQty : askQty;
        }
    }
}
