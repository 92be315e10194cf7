package dev.tontine.node;

import dev.tontine.client.internal.Values;
import dev.tontine.node.support.NodeLog;
import io.aeron.cluster.ClusterControl;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.service.Cluster;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A node's housekeeping, off the engine's thread: its role on the board, checkpoints and periodic snapshots. */
final class Monitor implements AutoCloseable {
    private static final long CHECKPOINT_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);

    // A write that a full disk cuts short leaves a torn log, and equal disks would tear all three at once.
    private static final long DISK_RESERVE_MB = 64;

    private final NodeConfig config;
    private final StatusBoard board;
    private final Faults faults;
    private final Checkpoints checkpoints;
    private ConsensusModule.@Nullable Context consensus;
    private long checkpointNs = System.nanoTime();
    private long snapshotNs = System.nanoTime();
    private long snapshotEvents;
    private boolean closed;

    Monitor(NodeConfig config, StatusBoard board, Faults faults) throws IOException {
        this.config = config;
        this.board = board;
        this.faults = faults;
        this.checkpoints = Checkpoints.openToAppend(config.directory().checkpoints());
    }

    synchronized void watch(ConsensusModule.Context context) {
        consensus = context;
    }

    synchronized void tick() {
        board.set(Gauge.HEARTBEAT_MS, System.currentTimeMillis());
        if (consensus == null || closed) {
            return;
        }
        long nowNs = System.nanoTime();
        NodeRole role = roleOf(consensus);
        board.set(Gauge.TERM, consensus.leadershipTermIdCounter().get());
        board.set(Gauge.COMMIT_POSITION, consensus.commitPositionCounter().get());
        if (role != board.role()) {
            board.set(Gauge.ROLE, role.code());
            NodeLog.info("node " + config.id() + " is " + Values.word(role) + " in term " + board.get(Gauge.TERM)
                    + " at log position " + board.get(Gauge.COMMIT_POSITION));
        }
        if (nowNs - checkpointNs >= CHECKPOINT_INTERVAL_NS) {
            checkpointNs = nowNs;
            checkpoint(role);
            requireDiskReserve();
        }
        superviseSnapshots(consensus, role, nowNs);
    }

    /** Stops reading Aeron's counters, which are about to be unmapped. */
    synchronized void release() {
        consensus = null;
    }

    /** Records where the service stopped. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        checkpoint(board.role());
        checkpoints.close();
    }

    // During an election a node may replay a tail that no majority has, so only a settled member vouches for one.
    private void checkpoint(NodeRole role) {
        Optional<Checkpoints.Checkpoint> progress = board.progress();
        try {
            if (role.isActive() && progress.isPresent()) {
                checkpoints.append(progress.get());
            }
        } catch (IOException e) {
            faults.onError(e);
        }
    }

    private void requireDiskReserve() {
        if (config.dir().toFile().getUsableSpace() >> 20 < DISK_RESERVE_MB) {
            faults.halt("the disk of " + config.dir() + " is full: less than " + DISK_RESERVE_MB + " MB is left");
        }
    }

    private void superviseSnapshots(ConsensusModule.Context context, NodeRole role, long nowNs) {
        long taken = context.snapshotCounter().get();
        if (taken != board.get(Gauge.SNAPSHOTS)) {
            board.set(Gauge.SNAPSHOTS, taken);
            snapshotNs = nowNs;
            snapshotEvents = board.get(Gauge.EVENT_COUNT);
            NodeLog.info("took a snapshot at log position " + board.get(Gauge.SNAPSHOT_POSITION));
        }
        boolean due = !config.snapshotInterval().isZero()
                && nowNs - snapshotNs >= TimeUnit.NANOSECONDS.convert(config.snapshotInterval())
                && board.get(Gauge.EVENT_COUNT) != snapshotEvents;
        boolean wanted = due || board.get(Gauge.SNAPSHOT_WANTED) != 0;
        if (role != NodeRole.LEADER) {
            board.set(Gauge.SNAPSHOT_WANTED, 0);
        } else if (wanted && ClusterControl.ToggleState.SNAPSHOT.toggle(context.controlToggleCounter())) {
            board.set(Gauge.SNAPSHOT_WANTED, 0);
            snapshotNs = nowNs;
        }
    }

    private static NodeRole roleOf(ConsensusModule.Context context) {
        if (ConsensusModule.State.get(context.moduleStateCounter()) == ConsensusModule.State.INIT) {
            return NodeRole.STARTING;
        }
        if (ElectionState.get(context.electionStateCounter()) != ElectionState.CLOSED) {
            return NodeRole.ELECTING;
        }
        return Cluster.Role.get(context.clusterNodeRoleCounter()) == Cluster.Role.LEADER
                ? NodeRole.LEADER
                : NodeRole.FOLLOWER;
    }
}
