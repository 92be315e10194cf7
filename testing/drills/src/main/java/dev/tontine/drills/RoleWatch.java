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

/** Puts each change of a node's role on the timeline. It polls on its own thread, so that the times are accurate. */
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
        closed = true;
    }

    private void run() {
        while (pollUnlessClosed()) {
            LockSupport.parkNanos(INTERVAL_NS);
        }
    }

    private synchronized boolean pollUnlessClosed() {
        if (!closed) {
            poll();
        }
        return !closed;
    }
}
