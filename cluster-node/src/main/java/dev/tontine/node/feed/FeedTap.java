package dev.tontine.node.feed;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/** The feed's part on the engine's thread. It listens to the engine only while this node leads and has subscribers. */
public final class FeedTap {
    static final long NO_EPOCH = -1;

    /** How many statuses and orders of the initial books one poll copies, plus one for each command since the last poll. */
    static final int DESCRIBED_PER_POLL = 1024;

    private static final int MAX_BACKLOG_BYTES = 32 << 20;
    // Worst case: each order at its own price, a snapshot held, and an array being copied. FeedMemoryTest checks these.
    private static final int MAX_BYTES_PER_ORDER = 160;
    private static final int MAX_BYTES_PER_INSTRUMENT = 900;
    private static final int MAX_BYTES_BESIDES_QUEUES = 16 << 20;

    final Handover handover;
    private final Indications indications = new Indications(this::indexOf);
    private final GuardedFeedTap guard;
    private @Nullable Engine tapped;
    private long ledEpoch = NO_EPOCH;
    private long tappedEpoch = NO_EPOCH;
    private boolean describing;
    private int commandsSincePoll;
    private long updateTimeNs;
    private boolean updateOpen;

    public FeedTap() {
        this(MAX_BACKLOG_BYTES);
    }

    FeedTap(int maxBacklogBytes) {
        this(maxBacklogBytes, UnaryOperator.identity());
    }

    FeedTap(int maxBacklogBytes, UnaryOperator<MarketListener> aroundRecorder) {
        guard = new GuardedFeedTap(aroundRecorder.apply(new Recorder()));
        handover = new Handover(maxBacklogBytes);
    }

    /**
     * An upper bound on the whole feed's heap: its books, a snapshot's copy of them, and its queues. It assumes
     * compressed references, as in a heap under 32 GB.
     *
     * @param orders the maximum that are displayed at once
     */
    public static long maxHeapBytes(int orders, int instruments) {
        return maxBookBytes(orders, instruments)
                + MAX_BYTES_BESIDES_QUEUES
                + 2L * MAX_BACKLOG_BYTES
                + LiveStream.MAX_UNSENT_BYTES;
    }

    static long maxBookBytes(int orders, int instruments) {
        return (long) orders * MAX_BYTES_PER_ORDER + (long) instruments * MAX_BYTES_PER_INSTRUMENT;
    }

    /** Called once this node leads, and has applied every entry before its term. */
    public void lead(long termId) {
        ledEpoch = termId;
    }

    /** Called when this node's role changes. A follower publishes nothing, since what it applies may not be committed. */
    public void follow(Engine engine) {
        ledEpoch = NO_EPOCH;
        stop(engine);
    }

    /** Called before a command or a scheduled change is applied. */
    public void onCommand(long timeNs) {
        endUpdate();
        updateTimeNs = timeNs;
        commandsSincePoll++;
    }

    /**
     * Starts or stops listening, copies more of the initial books or asks for auction indications that are due, and hands
     * the messages to the feed's thread. Call it between commands.
     *
     * @param nowMs the wall clock. The log's time would reveal when the last order came, which may be a hidden one
     * @return a work count
     */
    public int poll(Engine engine, long nowMs) {
        endUpdate();
        long epoch = handover.hasSubscribers ? ledEpoch : NO_EPOCH;
        // After an overflow or a fault the feed's thread has missed changes, so its books must be made again.
        if (epoch != tappedEpoch
                || guard.hasFailed()
                || handover.writer().messages.hasOverflowed()) {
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
        boolean passed = !guard.hasFailed() && handover.pass();
        return ticked || passed ? 1 : 0;
    }

    private void start(Engine engine, long epoch) {
        // Wait until the feed's thread has caught up, or a slow thread would have the books copied again and again.
        if (epoch != NO_EPOCH && handover.peek() == null) {
            tappedEpoch = epoch;
            describing = true;
            handover.writer().snapshotBegin(epoch, 0);
            tapped = engine;
            engine.publishInSteps(guard);
        }
    }

    /** Copies more of the initial books: no faster than the feed's thread reads, but faster than commands change them. */
    private void describeMore(Engine engine) {
        if (handover.peek() == null
                && engine.describeMore(DESCRIBED_PER_POLL + commandsSincePoll)
                && !guard.hasFailed()) {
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
            guard.reset();
            indications.clear();
            updateOpen = false;
            handover.writer().messages.clear();
            handover.writer().snapshotBegin(NO_EPOCH, 0);
        }
    }

    // A command with no public effect leaves no trace, not even a sequence number.
    private void endUpdate() {
        if (updateOpen) {
            updateOpen = false;
            handover.writer().updateEnd(updateTimeNs);
        }
    }

    private int indexOf(Name symbol) {
        return requireNonNull(requireNonNull(tapped).venue().instruments.find(symbol)).index;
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
            if (indications.hasChanged(symbol, price, pairedQty, imbalance)) {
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
