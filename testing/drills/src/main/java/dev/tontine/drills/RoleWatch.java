package dev.tontine.drills;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeGroup;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.transport.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Puts each change of a node's role on the timeline. It polls on its own thread, so that the times are accurate. */
final class RoleWatch implements AutoCloseable {
    private static final long INTERVAL_MS = 20;

    private final Map<Integer, NodeRole> roles = new HashMap<>();
    private final NodeGroup nodes;
    private final Timeline timeline;
    private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a poll.
    RoleWatch(NodeGroup nodes, Timeline timeline) {
        this.nodes = nodes;
        this.timeline = timeline;
        nodes.status().forEach(node -> roles.put(node.id(), node.role()));
        poller.scheduleWithFixedDelay(this::poll, 0, INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    /** Records the roles that have changed since the last poll. */
    synchronized void poll() {
        for (NodeStatus node : nodes.status()) {
            NodeRole role = node.role();
            // The drill itself records each start and kill.
            if (roles.put(node.id(), role) != role && role != NodeRole.DOWN && role != NodeRole.STARTING) {
                String term =
                        role.isActive() ? " in term " + node.get(Gauge.TERM).orElse(0) : "";
                timeline.note("node " + node.id() + " is " + Values.word(role) + term);
            }
        }
    }

    @Override
    public synchronized void close() {
        poller.shutdown();
    }
}
