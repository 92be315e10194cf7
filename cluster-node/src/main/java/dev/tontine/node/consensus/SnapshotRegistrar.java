package dev.tontine.node.consensus;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerException;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.RecordingLog;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The two steps of a snapshot that must run on the consensus module's thread: marking its position in the log, and
 * registering the finished snapshot in {@code recording.log}.
 */
public final class SnapshotRegistrar {
    /** The id of the timer entry that marks a snapshot's position in the log. An ordinary timer's id is a time. */
    public static final long MARK = -1;

    private static final int EXCHANGE_SERVICE = 0;

    private final ConsensusModule.Context context;
    private final StatusBoard board;
    private volatile @Nullable Registration waiting;

    /** A snapshot whose two recordings are complete in the archive. */
    public record Recorded(long position, long term, long timeNs, long stateRecordingId, long consensusRecordingId) {}

    private record Registration(Recorded snapshot, CompletableFuture<Recorded> done) {}

    SnapshotRegistrar(ConsensusModule.Context context, StatusBoard board) {
        this.context = context;
        this.board = board;
    }

    /** Makes a snapshot available to restarts and backups, and waits until its entries are on disk. */
    public void register(Recorded snapshot) {
        CompletableFuture<Recorded> done = new CompletableFuture<>();
        waiting = new Registration(snapshot, done);
        done.join();
        context.recordingLog().force(context.fileSyncLevel());
    }

    /** Called between the module's duty cycles. */
    void poll(AeronInternals internals, NodeRole role) {
        if (board.get(Gauge.SNAPSHOT_WANTED) != 0 && (role != NodeRole.LEADER || internals.appendTimer(MARK))) {
            board.set(Gauge.SNAPSHOT_WANTED, 0);
        }
        Registration registration = waiting;
        if (registration != null && role.isActive()) {
            waiting = null;
            try {
                append(registration.snapshot, internals.recoveryPlan());
                registration.done.complete(registration.snapshot);
            } catch (RuntimeException e) {
                registration.done.completeExceptionally(new ServerException("cannot list the snapshot", e));
            }
        }
    }

    // The module's recording is registered last, which completes the snapshot, but comes first in a recovery plan.
    private void append(Recorded snapshot, RecordingLog.RecoveryPlan plan) {
        RecordingLog.Snapshot state = appendPart(snapshot, snapshot.stateRecordingId, EXCHANGE_SERVICE);
        RecordingLog.Snapshot module =
                appendPart(snapshot, snapshot.consensusRecordingId, ConsensusModule.Configuration.SERVICE_ID);
        if (plan.snapshots.isEmpty() || plan.snapshots.get(0).logPosition < snapshot.position) {
            plan.snapshots.clear();
            plan.snapshots.addAll(List.of(module, state));
        }
    }

    private RecordingLog.Snapshot appendPart(Recorded snapshot, long recordingId, int serviceId) {
        RecordingLog index = context.recordingLog();
        long base = index.getTermEntry(snapshot.term).termBaseLogPosition;
        index.appendSnapshot(recordingId, snapshot.term, base, snapshot.position, snapshot.timeNs, serviceId);
        return new RecordingLog.Snapshot(
                recordingId, snapshot.term, base, snapshot.position, snapshot.timeNs, serviceId);
    }
}
