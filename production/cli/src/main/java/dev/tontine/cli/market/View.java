package dev.tontine.cli.market;

import dev.tontine.client.feed.Book;
import dev.tontine.schema.feed.TradeKind;

/** A display of one instrument. Each method returns the text to print now, which may be empty. */
interface View {
    /** A trade from the feed. */
    record Trade(long number, long timeNs, long price, int qty, TradeKind kind) {}

    String onTrade(Trade trade);

    String onBust(long tradeNumber);

    /** Shows the book, if that is due and differs from what was last shown. */
    String refresh(Book book, boolean live, long nowNs);
}
