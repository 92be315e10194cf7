package dev.tontine.node;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.engine.Engine;
import dev.tontine.node.consensus.SnapshotRegistrar;
import dev.tontine.node.feed.FeedTap;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeRestorer;
import dev.tontine.node.state.Limits;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerException;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.ImageFragmentAssembler;
import io.aeron.Publication;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.SemanticVersion;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** The {@link Exchange} as an Aeron clustered service: log entries in, reports out, timers and snapshots. */
public final class ExchangeService implements ClusteredService {
    private static final int SNAPSHOT_POLL_LIMIT = 64;
    private static final long NONE = Long.MAX_VALUE;
    // Aeron may apply tens of thousands of commands between calls of doBackgroundWork: too long for reports to wait.
    private static final int MIN_FLUSH_BYTES = 4096;
    // Under a backlog, reports wait for up to a part of it, so that each session gets fewer and fuller datagrams.
    private static final int BACKLOG_PER_FLUSH = 4;
    private static final int MAX_FLUSH_BYTES = 64 * 1024;

    final FeedTap feed = new FeedTap();
    final OpenSessions openSessions = new OpenSessions();
    private final StatusBoard board;
    private final StatusReporter reporter;
    private ReplayCheck replayCheck = ReplayCheck.NONE;
    private volatile Checkpoint latestMark = Checkpoint.START;
    private volatile boolean started;
    private long oldestUnansweredNs = NONE;
    private Exchange exchange;
    private @Nullable Cluster startedCluster;
    private @Nullable Egress startedEgress;
    private long armedNs = Long.MAX_VALUE;
    private int bytesSinceFlush;
    private boolean snapshotting;

    public ExchangeService(StatusBoard board) {
        this.board = board;
        reporter = new StatusReporter(board, feed, openSessions, this::keepAlive);
        exchange = new Exchange(Limits.STANDARD, reporter);
    }

    /** Must be called before the service starts. */
    void expect(ReplayCheck check) {
        replayCheck = check;
    }

    /** The last log position that was marked for a snapshot, with the event count and hash there. Thread-safe. */
    Checkpoint latestMark() {
        return latestMark;
    }

    /** The end of the entry that is being applied or was applied last, or empty until the service has started. */
    OptionalLong logPosition() {
        return started ? OptionalLong.of(cluster().logPosition()) : OptionalLong.empty();
    }

    @Override
    public void onStart(Cluster cluster, @Nullable Image snapshot) {
        startedCluster = cluster;
        startedEgress = new Egress(cluster);
        if (snapshot != null) {
            restore(cluster, snapshot);
        }
        cluster.forEachClientSession(openSessions::onOpen);
        reporter.postMaxHeap(exchange.engine());
        replayCheck.onStart(cluster.logPosition());
        started = true;
    }

    @Override
    public void onNewLeadershipTermEvent(
            long termId,
            long logPosition,
            long timeNs,
            long termBasePosition,
            int leaderId,
            int logSessionId,
            TimeUnit timeUnit,
            int appVersion) {
        beforeEntry();
        egress().onNewTerm(termId);
        exchange.onNewTerm(timeNs, SemanticVersion.minor(appVersion));
        if (cluster().role() == Cluster.Role.LEADER) {
            feed.lead(termId);
        }
        armedNs = Long.MAX_VALUE;
        armTimer();
    }

    @Override
    public void onSessionOpen(ClientSession session, long timeNs) {
        beforeEntry();
        openSessions.onOpen(session);
        exchange.onSessionOpen(session.id(), timeNs, session.encodedPrincipal());
        if (cluster().role() == Cluster.Role.LEADER) {
            egress().open(session, exchange);
        }
        armTimer();
    }

    @Override
    public void onSessionClose(ClientSession session, long timeNs, CloseReason reason) {
        beforeEntry();
        egress().close(session.id());
        int connected = exchange.connectedLogins();
        exchange.onSessionClose(session.id(), timeNs);
        if (exchange.connectedLogins() < connected) {
            reporter.logSession(session.id(), reason == CloseReason.TIMEOUT ? "has timed out" : "has closed");
        }
        openSessions.onClose(session.id());
        armTimer();
    }

    @Override
    public void onSessionMessage(
            @Nullable ClientSession session, long timeNs, DirectBuffer message, int offset, int length, Header header) {
        if (session != null) {
            beforeEntry();
            oldestUnansweredNs = Math.min(oldestUnansweredNs, timeNs);
            exchange.onMessage(session.id(), timeNs, message, offset, length);
            armTimer();
            bytesSinceFlush += length;
            if (bytesSinceFlush >= MIN_FLUSH_BYTES
                    && bytesSinceFlush >= Math.min(MAX_FLUSH_BYTES, backlogBytes() / BACKLOG_PER_FLUSH)) {
                flush(System.nanoTime());
            }
        }
    }

    @Override
    public void onTimerEvent(long correlationId, long timeNs) {
        beforeEntry();
        exchange.onTimer(correlationId, timeNs);
        if (correlationId == SnapshotRegistrar.MARK) {
            Engine engine = exchange.engine();
            board.set(Gauge.MARKED_EVENT_COUNT, engine.eventCount());
            latestMark = new Checkpoint(cluster().logPosition(), timeNs, engine.eventCount(), engine.eventHash());
        }
        armTimer();
    }

    // Only a leader sends: a follower may have applied entries that are not yet committed.
    @Override
    public void onRoleChange(Cluster.Role role) {
        egress().closeAll();
        feed.follow(exchange.engine());
        if (role == Cluster.Role.LEADER) {
            cluster().forEachClientSession(session -> egress().open(session, exchange));
        }
    }

    @Override
    public int doBackgroundWork(long nowNs) {
        replayCheck.onApplied(cluster().logPosition(), exchange.engine());
        int sent = flush(nowNs);
        reporter.post(exchange, cluster().logPosition(), nowNs);
        // Aeron also calls this while idling in a snapshot, when the engine must not be touched.
        return snapshotting ? sent : sent + feed.poll(exchange.engine(), nowMs());
    }

    // The engine stops for a snapshot only if an earlier release's leader, or an Aeron admin request, logged one.
    @Override
    public void onTakeSnapshot(ExclusivePublication publication) {
        snapshotting = true;
        try {
            writeSnapshot(publication);
        } finally {
            snapshotting = false;
        }
    }

    private void writeSnapshot(ExclusivePublication publication) {
        IdleStrategy idle = cluster().idleStrategy();
        long stateHash = exchange.snapshot((part, offset, length) -> {
            idle.reset();
            for (long result; (result = publication.offer(part, offset, length)) < 0; idle.idle()) {
                if (result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION) {
                    throw new ServerException("the snapshot was not recorded: " + Publication.errorString(result));
                }
            }
        });
        reporter.postSnapshot(cluster().logPosition(), cluster().time(), stateHash);
        if (board.role().isActive()) {
            board.set(Gauge.SNAPSHOT_PAUSE_NS, sinceNs(cluster().time()));
        }
        board.add(Gauge.SNAPSHOTS, 1);
    }

    @Override
    public void onTerminate(Cluster cluster) {
        reporter.post(exchange, cluster.logPosition(), System.nanoTime());
    }

    private void restore(Cluster cluster, Image snapshot) {
        ExchangeRestorer restorer = new ExchangeRestorer(Limits.STANDARD, reporter);
        ImageFragmentAssembler parts =
                new ImageFragmentAssembler((part, offset, length, header) -> restorer.accept(part, offset, length));
        try {
            while (!restorer.isComplete() && !snapshot.isEndOfStream() && !snapshot.isClosed()) {
                cluster.idleStrategy().idle(snapshot.poll(parts, SNAPSHOT_POLL_LIMIT));
            }
            exchange = restorer.finish();
        } catch (IllegalStateException e) {
            throw new ServerException("cannot load the snapshot at log position " + cluster.logPosition(), e);
        }
        reporter.postSnapshot(cluster.logPosition(), cluster.time(), restorer.stateHash());
    }

    /**
     * Schedules a timer entry for the next time that something is due. A timer's id is its time, and no timer is ever
     * cancelled: a needless one is harmless, and this way ids cannot be confused in a replay.
     */
    private void armTimer() {
        long wakeNs = WakeupTimers.timeFor(exchange.nextWakeNs(), exchange.timeNs());
        if (armedNs <= exchange.timeNs()) {
            armedNs = Long.MAX_VALUE;
        }
        if (wakeNs < armedNs) {
            armedNs = wakeNs;
            Cluster cluster = cluster();
            cluster.idleStrategy().reset();
            while (!cluster.scheduleTimer(wakeNs, wakeNs)) {
                cluster.idleStrategy().idle();
            }
        }
    }

    private int flush(long nowNs) {
        bytesSinceFlush = 0;
        long oldestNs = oldestUnansweredNs;
        oldestUnansweredNs = NONE;
        // Aeron tells a deposed leader's service only when it next joins a log. Go silent now, so clients move on.
        if (board.role() != NodeRole.LEADER) {
            return 0;
        }
        if (oldestNs != NONE) {
            reporter.onAnswered(sinceNs(oldestNs));
        }
        return egress().flush(nowNs);
    }

    /** A client that hears nothing for 3 s leaves its session, and a login with no session is kept few reports. */
    private void keepAlive() {
        if (startedEgress != null && board.role() == NodeRole.LEADER) {
            startedEgress.keepAlive(System.nanoTime());
        }
    }

    private long backlogBytes() {
        return board.get(Gauge.COMMIT_POSITION) - cluster().logPosition();
    }

    private void beforeEntry() {
        replayCheck.onApplied(cluster().logPosition() - 1, exchange.engine());
    }

    private long sinceNs(long timeNs) {
        return Math.max(0, TimeUnit.MILLISECONDS.toNanos(nowMs()) - timeNs);
    }

    private long nowMs() {
        return cluster().context().epochClock().time();
    }

    private Cluster cluster() {
        return Objects.requireNonNull(startedCluster);
    }

    private Egress egress() {
        return Objects.requireNonNull(startedEgress);
    }
}
