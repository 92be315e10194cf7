package dev.tontine.engine;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/**
 * Receives public market data, which never has a firm, a short marking, or hidden, reserve or block interest. It is
 * called on the engine's thread as things happen, must not call the engine, and has no effect on events or hashes.
 */
public interface MarketListener {
    /** An instrument is listed, or its phase, halt or short-sale test changed. */
    void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted);

    /**
     * Shares are displayed. Each display has a new id, counted over displays alone, so a re-price or a refill is a
     * removal and an addition.
     *
     * @param aheadOfId the order at this price that it ranks just ahead of, or 0 if it is last
     */
    void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId);

    /** A displayed order has only {@code qtyLeft} showing. At 0 it is gone. */
    void onReduced(Name symbol, long displayId, int qtyLeft);

    /** A trade printed. Block and commitment trades are given as {@link BookKind#LIT}. */
    void onTrade(Name symbol, long number, long price, int qty, BookKind book);

    /** A trade was busted. */
    void onBust(Name symbol, long number);

    /**
     * The auction indication may have changed: call {@link Engine#indicate} to get it. Hidden orders cause this call
     * too, so publish only an indication that differs from the last.
     */
    void onAuctionInterest(Name symbol);

    /**
     * The answer to {@link Engine#indicate}, worked out from displayable shares alone.
     *
     * @param price where they would trade, or {@link Prices#ABSENT}
     * @param imbalance shares left unpaired at that price: positive to buy, negative to sell
     */
    void onIndication(Name symbol, long price, long pairedQty, long imbalance);

    /** An equity's price bands were set. Both are {@link Prices#ABSENT} if they have lapsed. */
    default void onBands(Name symbol, long lower, long upper) {}

    /**
     * An equity entered or left a limit state or a pause, or its pause was extended. In a pause the prices are the
     * collars.
     */
    default void onLimitStatus(Name symbol, LimitState state, long lower, long upper) {}

    /**
     * An equity's closing freeze has started, or has taken an order.
     *
     * @param imbalance of the closing orders: positive to buy, negative to sell. It lapses with the phase
     */
    default void onImbalance(Name symbol, long imbalance) {}
}
