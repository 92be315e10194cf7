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
 * Where a follower receives the log, both live and as the leader's archive replays it for a catch-up.
 *
 * <p>A leader asks that the end of such a replay not be signalled, since the log goes on. Aeron 1.48's archive revokes
 * the replay all the same. If the live log has not yet been heard, that closes the follower's stream at once, and its
 * service loses committed entries that it had still to read. So a revocation is dropped here.
 */
final class FollowerLogEndpoint extends ReceiveChannelEndpoint {
    private FollowerLogEndpoint(
            UdpChannel channel, DataPacketDispatcher dispatcher, AtomicCounter status, MediaDriver.Context driver) {
        super(channel, dispatcher, status, driver);
    }

    /** The endpoint for any of a node's subscriptions. Only the log's has its destinations added by hand. */
    static ReceiveChannelEndpoint orOrdinary(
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
