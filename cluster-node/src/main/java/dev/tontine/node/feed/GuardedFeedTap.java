package dev.tontine.node.feed;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import dev.tontine.server.ServerLog;
import java.util.concurrent.TimeUnit;

/**
 * Stands between the engine and the feed. The engine calls in the middle of a command, so an exception from the feed
 * would leave the leader's state unlike its followers'.
 */
final class GuardedFeedTap implements MarketListener {
    private static final long WARNING_INTERVAL_NS = TimeUnit.SECONDS.toNanos(10);

    private final MarketListener feed;
    private boolean blown;
    private long nextWarningNs = System.nanoTime();

    GuardedFeedTap(MarketListener feed) {
        this.feed = feed;
    }

    /** Whether the feed has missed something since the last {@link #reset}. */
    boolean isBlown() {
        return blown;
    }

    void reset() {
        blown = false;
    }

    @Override
    public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
        try {
            feed.onStatus(symbol, phase, halted, restricted);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {
        try {
            feed.onDisplayed(symbol, displayId, buy, price, qty, aheadOfId);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onReduced(Name symbol, long displayId, int qtyLeft) {
        try {
            feed.onReduced(symbol, displayId, qtyLeft);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {
        try {
            feed.onTrade(symbol, number, price, qty, book);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onBust(Name symbol, long number) {
        try {
            feed.onBust(symbol, number);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onAuctionInterest(Name symbol) {
        try {
            feed.onAuctionInterest(symbol);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {
        try {
            feed.onIndication(symbol, price, pairedQty, imbalance);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onBands(Name symbol, long lower, long upper) {
        try {
            feed.onBands(symbol, lower, upper);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onLimitStatus(Name symbol, LimitState state, long lower, long upper) {
        try {
            feed.onLimitStatus(symbol, state, lower, upper);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    @Override
    public void onImbalance(Name symbol, long imbalance) {
        try {
            feed.onImbalance(symbol, imbalance);
        } catch (RuntimeException e) {
            blow(e);
        }
    }

    private void blow(RuntimeException fault) {
        blown = true;
        if (System.nanoTime() - nextWarningNs >= 0) {
            nextWarningNs = System.nanoTime() + WARNING_INTERVAL_NS;
            ServerLog.warn("the feed has failed, and starts again: " + fault);
        }
    }
}
