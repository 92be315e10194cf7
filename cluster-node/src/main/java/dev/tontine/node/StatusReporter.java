package dev.tontine.node;

import dev.tontine.engine.Engine;
import dev.tontine.node.feed.FeedTap;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Sender;
import dev.tontine.node.state.SessionChange;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.schema.LimitsSetDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.server.ServerLog;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;

/** Posts the engine's numbers on the status board, logs sessions, and tells the feed where each command starts. It runs on the engine's thread. */
final class StatusReporter implements ExchangeObserver {
    private static final long IDLE_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int EVENTS_PER_KEEP_ALIVE = 4096;
    private static final int REASON_OFFSET = Framing.HEADER_LENGTH + RejectedDecoder.reasonEncodingOffset();

    private final StatusBoard board;
    private final FeedTap feed;
    private final OpenSessions openSessions;
    private final Runnable duringLongCommand;
    private long commands;
    private int events;
    private long postedPosition = -1;
    private long postedNs;
    private long timedSnapshot;
    private boolean limitsChanged;

    StatusReporter(StatusBoard board, FeedTap feed, OpenSessions openSessions, Runnable duringLongCommand) {
        this.duringLongCommand = duringLongCommand;
        this.openSessions = openSessions;
        this.board = board;
        this.feed = feed;
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        commands++;
        feed.onCommand(timeNs);
    }

    @Override
    public void onSession(long sessionId, SessionChange change) {
        logSession(
                sessionId,
                switch (change) {
                    case LOGGED_IN -> "has logged in";
                    case TAKEN_OVER -> "is taken over by another client";
                    case LOGGED_OUT -> "has logged out";
                    case ENDED_BY_AN_OPERATOR -> "is disconnected by an operator";
                });
    }

    /** Logs nothing while a starting node replays old entries. */
    void logSession(long sessionId, String change) {
        if (board.role().isActive()) {
            ServerLog.info(openSessions.describe(sessionId) + " " + change);
        }
    }

    @Override
    public void onScheduleDue(long timeNs) {
        feed.onCommand(timeNs);
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        if (++events % EVENTS_PER_KEEP_ALIVE == 0) {
            duringLongCommand.run();
        }
        if (Framing.templateId(event, offset) == RejectedDecoder.TEMPLATE_ID) {
            board.countReject((short) Byte.toUnsignedInt(event.getByte(offset + REASON_OFFSET)));
        } else if (Framing.templateId(event, offset) == LimitsSetDecoder.TEMPLATE_ID) {
            limitsChanged = true;
        }
    }

    void post(Exchange exchange, long logPosition, long nowNs) {
        Engine engine = exchange.engine();
        if (limitsChanged) {
            postMaxHeap(engine);
        }
        if (logPosition != postedPosition) {
            postedPosition = logPosition;
            postedNs = nowNs;
            board.set(Gauge.COMMANDS, commands);
            board.set(Gauge.RULES_VERSION, engine.rulesVersion());
            board.set(Gauge.AGREED_RULES_VERSION, exchange.agreedRulesVersion());
            board.set(Gauge.CLIENTS, exchange.connectedLogins());
            board.set(Gauge.LIVE_ORDERS, engine.liveOrders());
            board.postProgress(logPosition, exchange.timeNs(), engine.eventCount(), engine.eventHash());
        } else if (nowNs - postedNs >= IDLE_NS && board.get(Gauge.STATE_HASH_WANTED) != 0) {
            // Hashing takes as long as a snapshot, so it is done only on request, and never under load.
            if (board.get(Gauge.STATE_HASH_POSITION) != logPosition) {
                postStateHash(logPosition, engine.stateHash());
            }
            board.set(Gauge.STATE_HASH_WANTED, 0);
        }
    }

    /** Records how long the oldest of the commands that the leader has just answered had waited. */
    void onAnswered(long waitNs) {
        long underWay = board.get(Gauge.SNAPSHOT_UNDER_WAY);
        if (underWay != 0 && (underWay != timedSnapshot || waitNs > board.get(Gauge.SNAPSHOT_PAUSE_NS))) {
            timedSnapshot = underWay;
            board.set(Gauge.SNAPSHOT_PAUSE_NS, waitNs);
        }
    }

    void postMaxHeap(Engine engine) {
        limitsChanged = false;
        board.set(Gauge.ENGINE_MAX_HEAP_BYTES, engine.mostHeapBytes());
    }

    void postSnapshot(long logPosition, long timeNs, long stateHash) {
        board.postSnapshot(logPosition, timeNs, stateHash);
        postStateHash(logPosition, stateHash);
    }

    private void postStateHash(long logPosition, long stateHash) {
        board.set(Gauge.STATE_HASH, stateHash);
        board.set(Gauge.STATE_HASH_POSITION, logPosition);
    }
}
