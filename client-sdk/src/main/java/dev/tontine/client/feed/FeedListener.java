package dev.tontine.client.feed;

import dev.tontine.schema.feed.TradePrintedDecoder;

/**
 * Receives each change to the books just after it is made, on the thread that polls. Override what you need. One
 * command can make many changes: the books are consistent at {@link #onBestBidOffer} and {@link #onDepthChanged}.
 */
public interface FeedListener {
    /** The books have been loaded from a snapshot, which makes no other callback, and are now up to date. */
    default void onLive() {}

    /** The books will not change until {@link #onLive}, and trades meanwhile are missed. Recovery is automatic. */
    default void onStale(StaleCause cause) {}

    /** An instrument was listed, or its phase, halt or short-sale status was set. */
    default void onStatus(Book book) {}

    /** Shares are displayed. A re-price or a refill is a removal and an addition, under a new id. */
    default void onOrderAdded(Book book, DisplayedOrder order) {}

    /** A displayed order traded or was cancelled, in whole or part. With a size of 0 it is gone. */
    default void onOrderReduced(Book book, DisplayedOrder order) {}

    /** A trade printed. The decoder is valid until this returns. */
    default void onTrade(Book book, TradePrintedDecoder trade) {}

    /** A trade was busted. */
    default void onBust(Book book, long tradeNumber) {}

    /** The indicative auction price, the paired size or the imbalance changed. */
    default void onIndication(Book book) {}

    /** The price bands were set, or have lapsed. */
    default void onBands(Book book) {}

    /** The instrument entered or left a limit state or a pause, or its pause was extended. */
    default void onLimitStatus(Book book) {}

    /** The closing freeze has started, or has taken an order. */
    default void onClosingImbalance(Book book) {}

    /** A command that changed the best prices or their sizes has ended. */
    default void onBestBidOffer(Book book) {}

    /** A command that added or reduced displayed orders in this book has ended. */
    default void onDepthChanged(Book book) {}
}
