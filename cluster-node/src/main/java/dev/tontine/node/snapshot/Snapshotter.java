package dev.tontine.node.snapshot;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.node.AeronSettings;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.consensus.SnapshotRegistrar;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.service.ClusteredServiceContainer;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread that makes a snapshot at the latest mark that the service has passed, once that is committed. */
public final class Snapshotter implements AutoCloseable {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final NodeConfig config;
    private final AeronSettings settings;
    private final StatusBoard board;
    private final SnapshotRegistrar desk;
    private final Supplier<Checkpoint> latestMark;
    private volatile @Nullable Process rebuild;
    private volatile boolean closed;

    private Snapshotter(
            NodeConfig config,
            AeronSettings settings,
            StatusBoard board,
            SnapshotRegistrar desk,
            Supplier<Checkpoint> latestMark) {
        this.config = config;
        this.settings = settings;
        this.board = board;
        this.desk = desk;
        this.latestMark = latestMark;
    }

    /**
     * Starts one.
     *
     * @param latestMark where the mark is, with the events that the live engine had given there
     */
    public static Snapshotter launch(
            NodeConfig config,
            AeronSettings settings,
            StatusBoard board,
            SnapshotRegistrar desk,
            Supplier<Checkpoint> latestMark) {
        Snapshotter snapshotter = new Snapshotter(config, settings, board, desk, latestMark);
        Thread thread = new Thread(snapshotter::run, "snapshots");
        thread.setDaemon(true);
        thread.start();
        return snapshotter;
    }

    /** Gives up any snapshot under way. The node makes it after its next start, when it passes the mark again. */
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
            long state = recorder.record(pipe, ClusteredServiceContainer.Configuration.SNAPSHOT_STREAM_ID_DEFAULT);
            SnapshotPipe.Summary rebuilt = pipe.summary();
            if (rebuilt.eventCount() != mark.eventCount() || rebuilt.eventHash() != mark.eventHash()) {
                throw new ServerException("the node's files do not replay to the events that it gave; run 'tontine"
                        + " archive verify " + config.dir() + "'");
            }
            long module = recorder.record(pipe, ConsensusModule.Configuration.SNAPSHOT_STREAM_ID_DEFAULT);
            desk.list(new SnapshotRegistrar.Recorded(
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
