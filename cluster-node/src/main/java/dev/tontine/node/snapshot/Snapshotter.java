package dev.tontine.node.snapshot;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.archive.store.SnapshotMarkers;
import dev.tontine.node.AeronSettings;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.consensus.SnapshotRegistrar;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.Daemons;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread that makes a snapshot at the latest marked log position, once that position is applied and committed. */
public final class Snapshotter implements AutoCloseable {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final NodeConfig config;
    private final AeronSettings settings;
    private final StatusBoard board;
    private final SnapshotRegistrar registrar;
    private final Supplier<Checkpoint> latestMark;
    private volatile @Nullable Process rebuild;
    private volatile boolean closed;

    /** {@code latestMark} gives the marked position, with the live engine's event count and hash there. */
    public Snapshotter(
            NodeConfig config,
            AeronSettings settings,
            StatusBoard board,
            SnapshotRegistrar registrar,
            Supplier<Checkpoint> latestMark) {
        this.config = config;
        this.settings = settings;
        this.board = board;
        this.registrar = registrar;
        this.latestMark = latestMark;
    }

    public void start() {
        Daemons.start("snapshots", this::run);
    }

    /** Abandons any snapshot under way. The node makes it after its next start, when it replays the mark. */
    @Override
    public void close() {
        closed = true;
        stopRebuild();
    }

    private void run() {
        long triedPosition = 0;
        while (!closed) {
            Checkpoint mark = latestMark.get();
            long position = mark.logPosition();
            if (position > Math.max(triedPosition, board.get(Gauge.SNAPSHOT_POSITION))
                    && position <= board.get(Gauge.CONFIRMED_POSITION)) {
                triedPosition = position;
                attempt(mark);
            }
            LockSupport.parkNanos(POLL_NS);
        }
    }

    private void attempt(Checkpoint mark) {
        board.set(Gauge.SNAPSHOT_UNDER_WAY, mark.logPosition());
        try {
            Process process = Rebuild.start(
                    config.dir(), mark.logPosition(), mark.logPosition() - board.get(Gauge.SNAPSHOT_POSITION));
            rebuild = process;
            take(mark, process);
        } catch (IOException | RuntimeException e) {
            if (!closed) {
                ServerLog.warn(
                        "the snapshot at log position " + mark.logPosition() + " has failed: " + ServerLog.describe(e));
                board.add(Gauge.SNAPSHOT_FAILURES, 1);
            }
        } finally {
            stopRebuild();
            board.set(Gauge.SNAPSHOT_UNDER_WAY, 0);
        }
    }

    private void take(Checkpoint mark, Process process) throws IOException {
        SnapshotPipe.Reader pipe = new SnapshotPipe.Reader(process.getInputStream());
        if (!pipe.awaitStart() || closed) {
            throw endedEarly(process);
        }
        try (Recorder recorder = new Recorder(settings)) {
            long state = recorder.record(pipe, SnapshotMarkers.STATE_STREAM);
            SnapshotPipe.Summary rebuilt = pipe.summary();
            if (rebuilt.eventCount() != mark.eventCount() || rebuilt.eventHash() != mark.eventHash()) {
                throw new ServerException("the node's files do not replay to the events that it gave; run 'tontine"
                        + " archive verify " + config.dir() + "'");
            }
            long module = recorder.record(pipe, SnapshotMarkers.CONSENSUS_STREAM);
            registrar.register(new SnapshotRegistrar.Recorded(
                    mark.logPosition(), rebuilt.term(), rebuilt.timeNs(), state, module));
            board.postSnapshot(mark.logPosition(), rebuilt.timeNs(), rebuilt.stateHash());
            board.add(Gauge.SNAPSHOTS, 1);
            ServerLog.info("took a snapshot at log position " + mark.logPosition());
        } catch (EOFException e) {
            throw endedEarly(process);
        }
    }

    private ServerException endedEarly(Process process) {
        return new ServerException("the process that rebuilds the state exited with status "
                + process.onExit().join().exitValue());
    }

    private void stopRebuild() {
        Process process = rebuild;
        if (process != null) {
            process.destroyForcibly();
        }
    }
}
