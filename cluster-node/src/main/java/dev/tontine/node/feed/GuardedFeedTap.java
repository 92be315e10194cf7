package dev.tontine.node.feed;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import dev.tontine.server.ServerLog;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the feed's exceptions from reaching the engine. The engine calls its listener in the middle of a command, so an
 * exception would leave the leader's state different from its followers'.
 */
final class GuardedFeedTap implements MarketListener {
    private static final long WARNING_INTERVAL_NS = TimeUnit.SECONDS.toNanos(10);

    private final MarketListener feed;
    private boolean failed;
    private long nextWarningNs = System.nanoTime();

    GuardedFeedTap(MarketListener feed) {
        this.feed = feed;
    }

    /** Whether the feed has missed something since the last {@link #reset}. */
    boolean hasFailed() {
        return failed;
    }

    void reset() {
        failed = false;
    }

    @Override
    public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
        guard(() -> feed.onStatus(symbol, phase, halted, restricted));
    }

    @Override
    public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {
        try {
            feed.onDisplayed(symbol, displayId, buy, price, qty, aheadOfId);
        } catch (RuntimeException e) {
            onFailure(e);
        }
    }

    @Override
    public void onReduced(Name symbol, long displayId, int qtyLeft) {
        try {
            feed.onReduced(symbol, displayId, qtyLeft);
        } catch (RuntimeException e) {
            onFailure(e);
        }
    }

    @Override
    public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {
        try {
            feed.onTrade(symbol, number, price, qty, book);
        } catch (RuntimeException e) {
            onFailure(e);
        }
    }

    @Override
    public void onBust(Name symbol, long number) {
        guard(() -> feed.onBust(symbol, number));
    }

    @Override
    public void onAuctionInterest(Name symbol) {
        try {
            feed.onAuctionInterest(symbol);
        } catch (RuntimeException e) {
            onFailure(e);
        }
    }

    @Override
    public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {
        guard(() -> feed.onIndication(symbol, price, pairedQty, imbalance));
    }

    @Override
    public void onBands(Name symbol, long lower, long upper) {
        guard(() -> feed.onBands(symbol, lower, upper));
    }

    @Override
    public void onLimitStatus(Name symbol, LimitState state, long lower, long upper) {
        guard(() -> feed.onLimitStatus(symbol, state, lower, upper));
    }

    @Override
    public void onImbalance(Name symbol, long imbalance) {
        guard(() -> feed.onImbalance(symbol, imbalance));
    }

    // The four calls that ordinary orders cause spell this out instead, so that they allocate no lambda.
    private void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            onFailure(e);
        }
    }

    private void onFailure(RuntimeException fault) {
        failed = true;
        if (System.nanoTime() - nextWarningNs >= 0) {
            nextWarningNs = System.nanoTime() + WARNING_INTERVAL_NS;
            ServerLog.warn("the feed has failed, and starts again: " + fault);
        }
    }
}
