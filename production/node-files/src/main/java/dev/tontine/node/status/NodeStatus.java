package dev.tontine.node.status;

import dev.tontine.archive.store.Checkpoints;
import dev.tontine.node.config.NodeConfig;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How a node on this host stands. One that is down shows its last checkpoint.
 *
 * @param progress how far it has applied the log, and with what events
 * @param board its other numbers, which go on changing, if it is running
 */
public record NodeStatus(
        NodeConfig config, NodeRole role, Checkpoints.Checkpoint progress, Optional<StatusBoard> board) {
    private static final long SILENCE_MS = 2000;

    /** Looks at a node from outside its process. */
    public static NodeStatus of(NodeConfig config) {
        if (!config.directory().isInUse()) {
            return new NodeStatus(config, NodeRole.DOWN, lastCheckpoint(config), Optional.empty());
        }
        // For a moment after it takes the lock, a node's board is still its dead predecessor's.
        Optional<StatusBoard> board = StatusBoard.of(config)
                .filter(each -> ProcessHandle.of(each.get(Gauge.PID)).isPresent() || isBeating(each));
        NodeRole role = board.map(each -> isBeating(each) ? each.role() : NodeRole.UNRESPONSIVE)
                .orElse(NodeRole.STARTING);
        return new NodeStatus(
                config, role, board.flatMap(StatusBoard::progress).orElseGet(() -> lastCheckpoint(config)), board);
    }

    /** Its member id. */
    public int id() {
        return config.id();
    }

    /** One of its numbers, if it is running. */
    public OptionalLong get(Gauge gauge) {
        return board.stream().mapToLong(each -> each.get(gauge)).findAny();
    }

    /** Its process id, if it is running. */
    public OptionalLong pid() {
        return get(Gauge.PID);
    }

    /** The hash of the engine's state at its applied position, if that has been asked for and worked out. */
    public OptionalLong stateHash() {
        OptionalLong position = OptionalLong.of(progress.logPosition());
        if (progress.logPosition() == 0 || !get(Gauge.STATE_HASH_POSITION).equals(position)) {
            return OptionalLong.empty();
        }
        return get(Gauge.STATE_HASH);
    }

    private static boolean isBeating(StatusBoard board) {
        // During an upgrade the node may be of a release that posts only the wall clock.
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
