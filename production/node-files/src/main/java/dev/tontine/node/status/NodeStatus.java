package dev.tontine.node.status;

import dev.tontine.archive.store.Checkpoints;
import dev.tontine.node.config.NodeConfig;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The status of a node on this host. A node that is down shows its last checkpoint.
 *
 * @param progress how far the node has applied the log, with the event count and hash there
 * @param board the node's live gauges, if it is running
 */
public record NodeStatus(
        NodeConfig config, NodeRole role, Checkpoints.Checkpoint progress, Optional<StatusBoard> board) {
    private static final long SILENCE_MS = 2000;

    /** Reads a node's status from outside its process. */
    public static NodeStatus of(NodeConfig config) {
        if (!config.directory().isInUse()) {
            return new NodeStatus(config, NodeRole.DOWN, lastCheckpoint(config), Optional.empty());
        }
        // For a moment after a node takes the lock, the status board is still that of its previous process.
        Optional<StatusBoard> board = StatusBoard.of(config)
                .filter(each -> ProcessHandle.of(each.get(Gauge.PID)).isPresent() || hasRecentHeartbeat(each));
        NodeRole role = board.map(each -> hasRecentHeartbeat(each) ? each.role() : NodeRole.UNRESPONSIVE)
                .orElse(NodeRole.STARTING);
        return new NodeStatus(
                config, role, board.flatMap(StatusBoard::progress).orElseGet(() -> lastCheckpoint(config)), board);
    }

    public int id() {
        return config.id();
    }

    /** A gauge's value, if the node is running. */
    public OptionalLong get(Gauge gauge) {
        return board.stream().mapToLong(each -> each.get(gauge)).findAny();
    }

    public OptionalLong pid() {
        return get(Gauge.PID);
    }

    /** The hash of the engine's state at the applied position, if that has been requested and computed. */
    public OptionalLong stateHash() {
        OptionalLong position = OptionalLong.of(progress.logPosition());
        if (progress.logPosition() == 0 || !get(Gauge.STATE_HASH_POSITION).equals(position)) {
            return OptionalLong.empty();
        }
        return get(Gauge.STATE_HASH);
    }

    private static boolean hasRecentHeartbeat(StatusBoard board) {
        // During an upgrade the node may run 0.1.0, which posts only the wall clock.
        return board.silenceMs(System.nanoTime()) < SILENCE_MS
                || Math.abs(System.currentTimeMillis() - board.get(Gauge.HEARTBEAT_MS)) < SILENCE_MS;
    }

    private static Checkpoints.Checkpoint lastCheckpoint(NodeConfig config) {
        try {
            return Checkpoints.lastIn(config.directory().checkpoints());
        } catch (IOException unreadable) {
            return Checkpoints.Checkpoint.START;
        }
    }
}
