package dev.tontine.node;

import dev.tontine.node.status.NodeRole;
import dev.tontine.transport.SocketWaiter;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the sockets that wake a node. A follower is not woken by the leader's commit positions: no client waits for it
 * to apply an entry, and the next entry or tick comes soon enough.
 */
final class NodeSockets {
    private final SocketWaiter waiter;
    private final int consensusPort;
    private @Nullable DatagramChannel consensus;
    private boolean ignoring;

    NodeSockets(SocketWaiter waiter, int consensusPort) {
        this.waiter = waiter;
        this.consensusPort = consensusPort;
    }

    synchronized void onOpened(DatagramChannel socket) {
        waiter.add(socket);
        if (socket.socket().getLocalPort() == consensusPort) {
            consensus = socket;
            ignoring = false;
        }
    }

    synchronized void onRole(NodeRole role) {
        if (consensus != null && ignoring != (role == NodeRole.FOLLOWER)) {
            ignoring = !ignoring;
            if (ignoring) {
                waiter.ignore(consensus);
            } else {
                waiter.add(consensus);
            }
        }
    }
}
