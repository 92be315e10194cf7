package dev.tontine.node.status;

import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/** Asks the leader for a snapshot, and tracks its progress on the nodes of this host. */
final class SnapshotRequest {
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);

    private final NodeGroup nodes;
    private final StatusBoard leader;
    private final long term;
    private final long pid;
    private final long committedBefore;
    private final long[] takenBefore;
    private final long[] failedBefore;

    SnapshotRequest(NodeGroup nodes, StatusBoard leader) {
        this.nodes = nodes;
        this.leader = leader;
        term = leader.get(Gauge.TERM);
        pid = leader.get(Gauge.PID);
        committedBefore = leader.get(Gauge.COMMIT_POSITION);
        takenBefore = readFromEachNode(Gauge.SNAPSHOTS);
        failedBefore = readFromEachNode(Gauge.SNAPSHOT_FAILURES);
        leader.set(Gauge.SNAPSHOT_WANTED, 1);
    }

    /**
     * Waits for as long as any node is working on the snapshot.
     *
     * @return the snapshot's position, or empty if an election may have lost the request
     */
    OptionalLong await() {
        while (!Await.until(this::isOver, IDLE_TIMEOUT)) {
            if (nodes.status().stream().noneMatch(SnapshotRequest::isSnapshotting)) {
                throw new ServerException("the snapshot was not begun on every node; their logs say why");
            }
        }
        return isTakenEverywhere(nodes.status())
                ? OptionalLong.of(leader.get(Gauge.SNAPSHOT_POSITION))
                : OptionalLong.empty();
    }

    private boolean isOver() {
        List<NodeStatus> now = nodes.status();
        for (int i = 0; i < now.size(); i++) {
            if (now.get(i).get(Gauge.SNAPSHOT_FAILURES).orElse(0) > failedBefore[i]) {
                throw new ServerException("node " + now.get(i).id() + " could not make the snapshot; its log says why");
            }
        }
        boolean stillLeads = leader.get(Gauge.TERM) == term
                && now.stream()
                        .anyMatch(node -> node.pid().orElse(0) == pid
                                && (node.role() == NodeRole.LEADER || node.role() == NodeRole.UNRESPONSIVE));
        return isTakenEverywhere(now) || (!stillLeads && now.stream().noneMatch(SnapshotRequest::isSnapshotting));
    }

    private boolean isTakenEverywhere(List<NodeStatus> now) {
        long position = leader.get(Gauge.SNAPSHOT_POSITION);
        boolean taken = position > committedBefore;
        for (int i = 0; i < now.size(); i++) {
            NodeStatus node = now.get(i);
            // A 0.1.0 node, which posts no monotonic time, posts a snapshot's position before registering it.
            boolean listed = node.get(Gauge.HEARTBEAT_NS).orElse(0) != 0
                    || node.get(Gauge.SNAPSHOTS).orElse(0) > takenBefore[i];
            taken &= !(node.role().isActive() || isSnapshotting(node))
                    || (node.get(Gauge.SNAPSHOT_POSITION).orElse(0) >= position && listed);
        }
        return taken;
    }

    private long[] readFromEachNode(Gauge gauge) {
        return nodes.status().stream()
                .mapToLong(node -> node.get(gauge).orElse(0))
                .toArray();
    }

    private static boolean isSnapshotting(NodeStatus node) {
        return node.get(Gauge.SNAPSHOT_UNDER_WAY).orElse(0) != 0;
    }
}
