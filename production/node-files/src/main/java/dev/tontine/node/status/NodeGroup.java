package dev.tontine.node.status;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The nodes of a cluster that run on this host, observed and controlled through their status boards. */
public final class NodeGroup {
    private static final Duration SETTLE_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration LEADER_TIMEOUT = Duration.ofSeconds(10);
    private static final int SNAPSHOT_ATTEMPTS = 5;

    private final List<NodeConfig> configs;

    public NodeGroup(List<NodeConfig> configs) {
        this.configs = List.copyOf(configs);
    }

    /** Each node's current status. Reading it costs the nodes nothing. */
    public List<NodeStatus> status() {
        return configs.stream().map(NodeStatus::of).toList();
    }

    /** Each node's status once all have caught up and hashed their states, or after 2 s if they are busy. */
    public List<NodeStatus> settledStatus() {
        return awaitSettled(SETTLE_TIMEOUT).orElseGet(this::status);
    }

    /** Waits until the active nodes are idle at the same position, each with its state hash. */
    public Optional<List<NodeStatus>> awaitSettled(Duration timeout) {
        return Await.value(() -> Optional.of(status()).filter(NodeGroup::askIfSettled), timeout);
    }

    /** The leader of the latest term, if it is one of these nodes. */
    public Optional<NodeStatus> leader() {
        return status().stream()
                .filter(node -> node.role() == NodeRole.LEADER)
                .max(Comparator.comparingLong(node -> node.get(Gauge.TERM).orElse(-1)));
    }

    /**
     * Has the cluster take a snapshot, and waits until each active node in this group has it on disk.
     *
     * @return the snapshot's log position
     * @throws ServerException if none of these nodes leads, or the snapshot is not completed
     */
    public long snapshot() {
        if (status().stream().allMatch(node -> node.role() == NodeRole.DOWN)) {
            throw new ServerException("no node is running");
        }
        for (int attempt = 0; attempt < SNAPSHOT_ATTEMPTS; attempt++) {
            StatusBoard leader = Await.value(this::leader, LEADER_TIMEOUT)
                    .flatMap(NodeStatus::board)
                    .orElseThrow(() -> new ServerException("a snapshot needs a leader, and there is none here"));
            OptionalLong position = new SnapshotRequest(this, leader).await();
            if (position.isPresent()) {
                return position.getAsLong();
            }
        }
        throw new ServerException("an election cut short each of " + SNAPSHOT_ATTEMPTS + " snapshots");
    }

    private static boolean askIfSettled(List<NodeStatus> nodes) {
        List<NodeStatus> active =
                nodes.stream().filter(node -> node.role().isActive()).toList();
        long furthest = active.stream()
                .mapToLong(node -> Math.max(
                        node.progress().logPosition(),
                        node.get(Gauge.COMMIT_POSITION).orElse(0)))
                .max()
                .orElse(0);
        boolean settled = true;
        for (NodeStatus node : active) {
            boolean hashed = node.stateHash().isPresent();
            if (!hashed) {
                node.board().ifPresent(board -> board.set(Gauge.STATE_HASH_WANTED, 1));
            }
            settled &= hashed
                    && node.progress().logPosition() == furthest
                    && node.get(Gauge.COMMIT_POSITION).orElse(0) == furthest;
        }
        return settled;
    }
}
