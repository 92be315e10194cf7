package dev.tontine.cli.market;

import dev.tontine.client.feed.Book;
import dev.tontine.schema.feed.TradeKind;
import java.util.Locale;

/** A way of showing one instrument. Each method gives the text to print now, which may be none. */
interface View {
    /** A trade from the feed. */
    record Trade(long number, long timeNs, long price, int qty, TradeKind kind) {}

    String onTrade(Trade trade);

    String onBust(long tradeNumber);

    /** Shows the book, if that is due and differs from what was last shown. */
    String refresh(Book book, boolean live, long nowNs);

    /** An enum value as scripts write it. */
    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
