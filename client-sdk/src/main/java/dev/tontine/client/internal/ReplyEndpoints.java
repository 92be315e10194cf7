package dev.tontine.client.internal;

import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.DriverConductorProxy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ReceiveChannelEndpointSupplier;
import io.aeron.driver.media.ReceiveChannelEndpoint;
import io.aeron.driver.media.UdpChannel;
import io.aeron.protocol.DataHeaderFlyweight;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/** The sockets that an embedded driver receives on. A host sleeps on them, and polls only the clients that have had data. */
final class ReplyEndpoints implements ReceiveChannelEndpointSupplier {
    private final Map<String, Endpoint> byAddress = new HashMap<>();
    private final Consumer<DatagramChannel> onOpened;

    ReplyEndpoints(Consumer<DatagramChannel> onOpened) {
        this.onOpened = onOpened;
    }

    /** The open endpoint, if any, with this resolved address. */
    @Nullable
    Endpoint at(@Nullable String address) {
        return byAddress.get(address);
    }

    @Override
    public ReceiveChannelEndpoint newInstance(
            UdpChannel channel, DataPacketDispatcher dispatcher, AtomicCounter status, MediaDriver.Context context) {
        return new Endpoint(channel, dispatcher, status, context);
    }

    final class Endpoint extends ReceiveChannelEndpoint {
        /** The number of data packets received. */
        long packets;

        Endpoint(
                UdpChannel channel,
                DataPacketDispatcher dispatcher,
                AtomicCounter status,
                MediaDriver.Context context) {
            super(channel, dispatcher, status, context);
        }

        @Override
        public void openChannel(DriverConductorProxy conductor) {
            super.openChannel(conductor);
            byAddress.put(bindAddressAndPort(), this);
            onOpened.accept(receiveDatagramChannel());
        }

        @Override
        public int onDataPacket(
                DataHeaderFlyweight header, UnsafeBuffer buffer, int length, InetSocketAddress source, int transport) {
            packets++;
            return super.onDataPacket(header, buffer, length, source, transport);
        }

        @Override
        public void close() {
            byAddress.values().remove(this);
            super.close();
        }
    }
}
