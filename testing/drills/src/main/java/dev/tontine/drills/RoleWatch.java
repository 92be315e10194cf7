package dev.tontine.drills;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeGroup;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.transport.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Notes each change of a node's role on the timeline, from a thread of its own, so that its time is true. */
final class RoleWatch implements AutoCloseable {
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Map<Integer, NodeRole> roles = new HashMap<>();
    private final NodeGroup nodes;
    private final Timeline timeline;
    private boolean closed;

    private RoleWatch(NodeGroup nodes, Timeline timeline) {
        this.nodes = nodes;
        this.timeline = timeline;
        nodes.status().forEach(node -> roles.put(node.id(), node.role()));
    }

    static RoleWatch start(NodeGroup nodes, Timeline timeline) {
        RoleWatch watch = new RoleWatch(nodes, timeline);
        Thread thread = new Thread(watch::run, "role-watch");
        thread.setDaemon(true);
        thread.start();
        return watch;
    }

    /** Notes what has changed since the last look. */
    synchronized void look() {
        for (NodeStatus node : nodes.status()) {
            NodeRole role = node.role();
            // The drill itself tells of a start or an end.
            if (roles.put(node.id(), role) != role && role != NodeRole.DOWN && role != NodeRole.STARTING) {
                String term =
                        role.isActive() ? " in term " + node.get(Gauge.TERM).orElse(0) : "";
                timeline.note("node " + node.id() + " is " + Values.word(role) + term);
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    private void run() {
        while (lookUnlessClosed()) {
            LockSupport.parkNanos(INTERVAL_NS);
        }
    }

    private synchronized boolean lookUnlessClosed() {
        if (!closed) {
            look();
        }
        return !closed;
    }
}
