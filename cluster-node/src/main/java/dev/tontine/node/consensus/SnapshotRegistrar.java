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

/** The two steps of a snapshot that only the consensus module's thread may take: marking its place, and listing it. */
public final class SnapshotRegistrar {
    /** The id of the timer entry that marks a snapshot's place in the log. Every other timer's id is a time. */
    public static final long MARK = -1;

    private static final int EXCHANGE_SERVICE = 0;

    private final ConsensusModule.Context context;
    private final StatusBoard board;
    private volatile @Nullable Listing waiting;

    /** A snapshot whose two recordings are whole in the archive. */
    public record Recorded(long position, long term, long timeNs, long stateRecordingId, long consensusRecordingId) {}

    private record Listing(Recorded snapshot, CompletableFuture<Recorded> done) {}

    SnapshotRegistrar(ConsensusModule.Context context, StatusBoard board) {
        this.context = context;
        this.board = board;
    }

    /** Adds a snapshot to those that a restart or a backup starts from, and waits until that is on disk. */
    public void list(Recorded snapshot) {
        CompletableFuture<Recorded> done = new CompletableFuture<>();
        waiting = new Listing(snapshot, done);
        done.join();
        context.recordingLog().force(context.fileSyncLevel());
    }

    /** Call it between the module's turns. */
    void serve(AeronInternals insides, NodeRole role) {
        if (board.get(Gauge.SNAPSHOT_WANTED) != 0 && (role != NodeRole.LEADER || insides.logTimer(MARK))) {
            board.set(Gauge.SNAPSHOT_WANTED, 0);
        }
        Listing listing = waiting;
        if (listing != null && role.isActive()) {
            waiting = null;
            try {
                enter(listing.snapshot, insides.recoveryPlan());
                listing.done.complete(listing.snapshot);
            } catch (RuntimeException e) {
                listing.done.completeExceptionally(new ServerException("cannot list the snapshot", e));
            }
        }
    }

    // The module's own part is listed last, which completes the snapshot, and comes first in a plan.
    private void enter(Recorded snapshot, RecordingLog.RecoveryPlan plan) {
        RecordingLog.Snapshot state = enterPart(snapshot, snapshot.stateRecordingId, EXCHANGE_SERVICE);
        RecordingLog.Snapshot module =
                enterPart(snapshot, snapshot.consensusRecordingId, ConsensusModule.Configuration.SERVICE_ID);
        if (plan.snapshots.isEmpty() || plan.snapshots.get(0).logPosition < snapshot.position) {
            plan.snapshots.clear();
            plan.snapshots.addAll(List.of(module, state));
        }
    }

    private RecordingLog.Snapshot enterPart(Recorded snapshot, long recordingId, int serviceId) {
        RecordingLog index = context.recordingLog();
        long base = index.getTermEntry(snapshot.term).termBaseLogPosition;
        index.appendSnapshot(recordingId, snapshot.term, base, snapshot.position, snapshot.timeNs, serviceId);
        return new RecordingLog.Snapshot(
                recordingId, snapshot.term, base, snapshot.position, snapshot.timeNs, serviceId);
    }
}
