package dev.tontine.node;

import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.media.ReceiveChannelEndpoint;
import io.aeron.driver.media.UdpChannel;
import io.aeron.protocol.DataHeaderFlyweight;
import java.net.InetSocketAddress;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * The endpoint at which a follower receives the log, both live and replayed by the leader's archive in a catch-up.
 *
 * <p>The leader asks that the end of a catch-up replay not be signalled, since the log continues. Aeron 1.48's archive
 * revokes the replay's publication anyway. If the live log has not arrived yet, that closes the follower's image at once,
 * and its service loses committed entries that it has not read. So this endpoint drops revocations.
 */
final class FollowerLogEndpoint extends ReceiveChannelEndpoint {
    private FollowerLogEndpoint(
            UdpChannel channel, DataPacketDispatcher dispatcher, AtomicCounter status, MediaDriver.Context driver) {
        super(channel, dispatcher, status, driver);
    }

    /** Creates the endpoint for any of a node's subscriptions. Only the log's subscription has manual control mode. */
    static ReceiveChannelEndpoint create(
            UdpChannel channel, DataPacketDispatcher dispatcher, AtomicCounter status, MediaDriver.Context driver) {
        return channel.isManualControlMode()
                ? new FollowerLogEndpoint(channel, dispatcher, status, driver)
                : new ReceiveChannelEndpoint(channel, dispatcher, status, driver);
    }

    @Override
    public int onDataPacket(
            DataHeaderFlyweight header, UnsafeBuffer packet, int length, InetSocketAddress source, int transport) {
        boolean revokes = DataHeaderFlyweight.isHeartbeat(packet, length) && DataHeaderFlyweight.isRevoked(packet);
        return revokes ? 0 : super.onDataPacket(header, packet, length, source, transport);
    }
}
