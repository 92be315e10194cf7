package dev.tontine.node.feed;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.TradeKind;
import dev.tontine.schema.text.Name;
import java.util.concurrent.TimeUnit;

/** The feed's part on the engine's thread. It listens to the engine only while this node leads and has subscribers. */
public final class FeedTap {
    private static final long NO_EPOCH = -1;
    private static final int MAX_BACKLOG_BYTES = 128 << 20;

    final Handover handover = new Handover();
    private final Indications indications = new Indications();
    private final MarketListener recorder = new Recorder();
    private final int maxBacklogBytes;
    private long ledEpoch = NO_EPOCH;
    private long tappedEpoch = NO_EPOCH;
    private long updateTimeNs;
    private boolean updateOpen;

    /** Makes the tap of a node that does not lead yet. */
    public FeedTap() {
        this(MAX_BACKLOG_BYTES);
    }

    FeedTap(int maxBacklogBytes) {
        this.maxBacklogBytes = maxBacklogBytes;
    }

    /** This node leads, and has applied all that came before its term. */
    public void lead(long termId) {
        ledEpoch = termId;
    }

    /** This node does not lead. What a follower applies may not be committed, so it tells nobody. */
    public void follow(Engine engine) {
        ledEpoch = NO_EPOCH;
        stop(engine);
    }

    /** A command or a scheduled change is about to be applied. */
    public void onCommand(long timeNs) {
        endUpdate();
        updateTimeNs = timeNs;
    }

    /**
     * Starts or stops listening, asks for indications that are due, and passes on what it has. Call it between commands.
     *
     * @param nowMs the wall clock. The log's time would tell when the last order came, which may be a hidden one
     * @return how much was done
     */
    public int poll(Engine engine, long nowMs) {
        endUpdate();
        long epoch = handover.wanted ? ledEpoch : NO_EPOCH;
        if (epoch != tappedEpoch) {
            stop(engine);
            start(engine, epoch);
        }
        boolean ticked = false;
        if (tappedEpoch != NO_EPOCH) {
            updateTimeNs = TimeUnit.MILLISECONDS.toNanos(nowMs);
            ticked = indications.tick(engine, nowMs);
            endUpdate();
        }
        boolean passed = handover.pass();
        if (handover.writer().messages.length() > maxBacklogBytes) {
            // The feed's thread cannot keep up. Subscribers can recover, and matching must not wait.
            stop(engine);
        }
        return ticked || passed ? 1 : 0;
    }

    private void start(Engine engine, long epoch) {
        // Only once the feed's thread has caught up, or a slow one would have the book described again and again.
        if (epoch != NO_EPOCH && handover.peek() == null) {
            tappedEpoch = epoch;
            handover.writer().snapshotBegin(epoch, 0);
            engine.publishTo(recorder);
            handover.writer().snapshotEnd();
            updateOpen = false;
        }
    }

    private void stop(Engine engine) {
        if (tappedEpoch != NO_EPOCH) {
            tappedEpoch = NO_EPOCH;
            engine.publishTo(null);
            indications.clear();
            updateOpen = false;
            handover.writer().messages.clear();
            handover.writer().snapshotBegin(NO_EPOCH, 0);
        }
    }

    // A command that did nothing in public leaves no trace, not even a sequence number.
    private void endUpdate() {
        if (updateOpen) {
            updateOpen = false;
            handover.writer().updateEnd(updateTimeNs);
        }
    }

    private FeedWriter update() {
        updateOpen = true;
        return handover.writer();
    }

    private final class Recorder implements MarketListener {
        @Override
        public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
            indications.flag(symbol);
            update().status(symbol, MarketPhase.get(phase.value()), halted, restricted);
        }

        @Override
        public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {
            indications.countDisplayed(symbol, 1);
            update().added(symbol, displayId, buy ? QuoteSide.BID : QuoteSide.ASK, price, qty, aheadOfId);
        }

        @Override
        public void onReduced(Name symbol, long displayId, int qtyLeft) {
            if (qtyLeft == 0) {
                indications.countDisplayed(symbol, -1);
            }
            update().reduced(symbol, displayId, qtyLeft);
        }

        @Override
        public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {
            TradeKind kind = switch (book) {
                case AUCTION -> TradeKind.AUCTION;
                case CROSS -> TradeKind.CROSS;
                case BASKET -> TradeKind.BASKET;
                default -> TradeKind.REGULAR;
            };
            update().trade(symbol, number, updateTimeNs, price, qty, kind);
        }

        @Override
        public void onBust(Name symbol, long number) {
            update().bust(symbol, number);
        }

        @Override
        public void onAuctionInterest(Name symbol) {
            indications.flag(symbol);
        }

        @Override
        public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {
            if (indications.isNews(symbol, price, pairedQty, imbalance)) {
                update().indication(symbol, price, pairedQty, imbalance);
            }
        }
    }
}
