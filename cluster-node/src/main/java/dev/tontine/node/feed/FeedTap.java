package dev.tontine.node.feed;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.TradeKind;
import dev.tontine.schema.text.Name;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** The feed's part on the engine's thread. It listens to the engine only while this node leads and has subscribers. */
public final class FeedTap {
    static final long NO_EPOCH = -1;

    /** The statuses and orders that one poll describes, besides one for each command since the poll before. */
    static final int DESCRIBED_A_POLL = 1024;

    private static final int MAX_BACKLOG_BYTES = 32 << 20;
    // For orders each at a price of its own, with a snapshot held and an array being copied. FeedMemoryTest checks
    // them.
    private static final int MAX_BYTES_AN_ORDER = 160;
    private static final int MAX_BYTES_AN_INSTRUMENT = 900;
    private static final int MAX_BYTES_BESIDES_QUEUES = 16 << 20;

    final Handover handover;
    private final Indications indications = new Indications();
    private final GuardedFeedTap fuse;
    private long ledEpoch = NO_EPOCH;
    private long tappedEpoch = NO_EPOCH;
    private boolean describing;
    private int commandsSincePoll;
    private long updateTimeNs;
    private boolean updateOpen;

    /** Makes the tap of a node that does not lead yet. */
    public FeedTap() {
        this(MAX_BACKLOG_BYTES);
    }

    FeedTap(int maxBacklogBytes) {
        this(maxBacklogBytes, UnaryOperator.identity());
    }

    FeedTap(int maxBacklogBytes, UnaryOperator<MarketListener> aroundRecorder) {
        fuse = new GuardedFeedTap(aroundRecorder.apply(new Recorder()));
        handover = new Handover(maxBacklogBytes);
    }

    /**
     * The most heap that the whole feed can take: its books, a snapshot's copy of them, and its queues. It takes the JVM's
     * references to be compressed, as they are in a heap under 32 GB.
     *
     * @param orders the most that are ever displayed at once
     */
    public static long mostHeapBytes(int orders, int instruments) {
        return mostBookBytes(orders, instruments)
                + MAX_BYTES_BESIDES_QUEUES
                + 2L * MAX_BACKLOG_BYTES
                + LiveStream.MAX_UNSENT_BYTES;
    }

    static long mostBookBytes(int orders, int instruments) {
        return (long) orders * MAX_BYTES_AN_ORDER + (long) instruments * MAX_BYTES_AN_INSTRUMENT;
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
        commandsSincePoll++;
    }

    /**
     * Starts or stops listening, describes a little more of the books or asks for indications that are due, and passes on what it has. Call it between commands.
     *
     * @param nowMs the wall clock. The log's time would tell when the last order came, which may be a hidden one
     * @return how much was done
     */
    public int poll(Engine engine, long nowMs) {
        endUpdate();
        long epoch = handover.wanted ? ledEpoch : NO_EPOCH;
        // After an overflow or a fault the feed's thread has missed changes, so its books must be made again.
        if (epoch != tappedEpoch || fuse.isBlown() || handover.writer().messages.hasOverflowed()) {
            stop(engine);
            start(engine, epoch);
        }
        updateTimeNs = TimeUnit.MILLISECONDS.toNanos(nowMs);
        boolean ticked = false;
        if (describing) {
            describeMore(engine);
        } else if (tappedEpoch != NO_EPOCH) {
            ticked = indications.tick(engine, nowMs);
        }
        endUpdate();
        commandsSincePoll = 0;
        boolean passed = !fuse.isBlown() && handover.pass();
        return ticked || passed ? 1 : 0;
    }

    private void start(Engine engine, long epoch) {
        // Only once the feed's thread has caught up, or a slow one would have the book described again and again.
        if (epoch != NO_EPOCH && handover.peek() == null) {
            tappedEpoch = epoch;
            describing = true;
            handover.writer().snapshotBegin(epoch, 0);
            engine.publishInSteps(fuse);
        }
    }

    /** No faster than the feed's thread takes it, and in step with the commands, or a busy venue would never be done. */
    private void describeMore(Engine engine) {
        if (handover.peek() == null && engine.describeMore(DESCRIBED_A_POLL + commandsSincePoll) && !fuse.isBlown()) {
            describing = false;
            updateOpen = false;
            handover.writer().snapshotEnd();
        }
    }

    private void stop(Engine engine) {
        if (tappedEpoch != NO_EPOCH) {
            tappedEpoch = NO_EPOCH;
            describing = false;
            engine.publishTo(null);
            fuse.reset();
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

        @Override
        public void onBands(Name symbol, long lower, long upper) {
            update().bands(symbol, lower, upper);
        }

        @Override
        public void onLimitStatus(Name symbol, LimitState state, long lower, long upper) {
            update().limitStatus(symbol, BandState.get(state.value()), lower, upper);
        }

        @Override
        public void onImbalance(Name symbol, long imbalance) {
            update().closingImbalance(symbol, imbalance);
        }
    }
}
