package dev.tontine.importers.orders;

import dev.tontine.schema.text.Prices;

/** A resting order as a feed shows it. */
final class FeedOrder {
    /** Feeds count in ten-thousandths of a dollar. */
    static final long MICROS_PER_FEED_UNIT = 100;

    final long id;
    final FeedBook book;
    final boolean buy;
    final long priceMicros;
    long openQty;

    /** Whether the exchange has traded a later order at its price while this one waited. */
    boolean skipped;

    /** Whether this order was cancelled in the script as lost. It is entered again if the feed shows it trading. */
    boolean dropped;

    /** A price between ticks, which the engine would reject, moves to the tick on the order's passive side. */
    FeedOrder(long id, FeedBook book, boolean buy, long qty, long feedPrice) {
        long exactMicros = feedPrice * MICROS_PER_FEED_UNIT;
        long offTick = exactMicros < Prices.DOLLAR ? 0 : exactMicros % Prices.CENT;
        this.id = id;
        this.book = book;
        this.buy = buy;
        this.priceMicros = exactMicros - offTick + (offTick == 0 || buy ? 0 : Prices.CENT);
        this.openQty = qty;
    }

    /** A sort key for the price: lower is more aggressive, on either side. */
    long rank() {
        return buy ? -priceMicros : priceMicros;
    }
}
