package dev.tontine.node;

import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.media.UdpChannel;
import io.aeron.protocol.DataHeaderFlyweight;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * The endpoint at which a follower receives the log, both live and replayed by the leader's archive in a catch-up.
 *
 * <p>The leader asks that the end of a catch-up replay not be signalled, since the log continues. Aeron 1.48's archive
 * revokes the replay's publication anyway. If the live log has not arrived yet, that closes the follower's image at once,
 * and its service loses committed entries that it has not read. So this endpoint drops revocations.
 */
final class FollowerLogEndpoint extends NodeEndpoint {
    FollowerLogEndpoint(
            UdpChannel channel,
            DataPacketDispatcher dispatcher,
            AtomicCounter status,
            MediaDriver.Context driver,
            Consumer<DatagramChannel> onOpened) {
        super(channel, dispatcher, status, driver, onOpened);
    }

    @Override
    public int onDataPacket(
            DataHeaderFlyweight header, UnsafeBuffer packet, int length, InetSocketAddress source, int transport) {
        boolean revokes = DataHeaderFlyweight.isHeartbeat(packet, length) && DataHeaderFlyweight.isRevoked(packet);
        return revokes ? 0 : super.onDataPacket(header, packet, length, source, transport);
    }
}
