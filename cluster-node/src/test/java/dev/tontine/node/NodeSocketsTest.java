package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.status.NodeRole;
import dev.tontine.transport.SocketWaiter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class NodeSocketsTest {
    @Test
    @Timeout(30)
    void aFollowerSleepsThroughConsensusMessagesAndALeaderDoesNot() throws IOException {
        try (SocketWaiter waiter = new SocketWaiter();
                DatagramChannel consensus = DatagramChannel.open()) {
            consensus
                    .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .configureBlocking(false);
            NodeSockets sockets = new NodeSockets(waiter, consensus.socket().getLocalPort());
            sockets.onOpened(consensus);
            consensus.send(ByteBuffer.allocate(1), consensus.getLocalAddress());

            sockets.onRole(NodeRole.FOLLOWER);
            assertThat(timeOfWait(waiter, 50)).isGreaterThan(Duration.ofMillis(40));

            sockets.onRole(NodeRole.LEADER);
            assertThat(timeOfWait(waiter, 600_000)).isLessThan(Duration.ofSeconds(30));
        }
    }

    private static Duration timeOfWait(SocketWaiter waiter, int timeoutMs) {
        // This uses up the wake-up of the change.
        waiter.await(1);
        long startNs = System.nanoTime();
        waiter.await(timeoutMs);
        return Duration.ofNanos(System.nanoTime() - startNs);
    }
}
