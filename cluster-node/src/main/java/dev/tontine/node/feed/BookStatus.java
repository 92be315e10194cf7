package dev.tontine.node.feed;

import dev.tontine.client.feed.Book;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/** A copy of all of one book's state except its orders. */
record BookStatus(
        Name symbol,
        MarketPhase phase,
        boolean halted,
        boolean restricted,
        long indicativePrice,
        long pairedQty,
        long imbalance,
        long lowerBand,
        long upperBand,
        BandState bandState,
        long lowerCollar,
        long upperCollar,
        long closingImbalance) {
    static BookStatus of(Book book) {
        return new BookStatus(
                book.name(),
                book.phase(),
                book.isHalted(),
                book.isShortSaleRestricted(),
                book.indicativePrice(),
                book.pairedQty(),
                book.imbalance(),
                book.lowerBand(),
                book.upperBand(),
                book.bandState(),
                book.lowerCollar(),
                book.upperCollar(),
                book.closingImbalance());
    }

    void writeTo(FeedWriter out) {
        out.status(symbol, phase, halted, restricted);
        if (indicativePrice != Prices.ABSENT) {
            out.indication(symbol, indicativePrice, pairedQty, imbalance);
        }
        if (lowerBand != Prices.ABSENT) {
            out.bands(symbol, lowerBand, upperBand);
        }
        if (bandState == BandState.PAUSED) {
            out.limitStatus(symbol, bandState, lowerCollar, upperCollar);
        } else if (bandState == BandState.LIMIT) {
            out.limitStatus(symbol, bandState, lowerBand, upperBand);
        }
        if (closingImbalance != Book.NO_IMBALANCE) {
            out.closingImbalance(symbol, closingImbalance);
        }
    }
}
