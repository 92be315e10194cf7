package dev.tontine.node;

import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.DriverConductorProxy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ReceiveChannelEndpointSupplier;
import io.aeron.driver.media.ReceiveChannelEndpoint;
import io.aeron.driver.media.ReceiveDestinationTransport;
import io.aeron.driver.media.UdpChannel;
import java.nio.channels.DatagramChannel;
import java.util.function.Consumer;
import org.agrona.concurrent.status.AtomicCounter;

/** An endpoint at which a node receives. It reports each socket that it opens, so that the node can sleep on them. */
class NodeEndpoint extends ReceiveChannelEndpoint {
    private final Consumer<DatagramChannel> onOpened;

    NodeEndpoint(
            UdpChannel channel,
            DataPacketDispatcher dispatcher,
            AtomicCounter status,
            MediaDriver.Context driver,
            Consumer<DatagramChannel> onOpened) {
        super(channel, dispatcher, status, driver);
        this.onOpened = onOpened;
    }

    /** Supplies the endpoints of all a node's subscriptions. Only the log's subscription has manual control mode. */
    static ReceiveChannelEndpointSupplier supplier(Consumer<DatagramChannel> onOpened) {
        return (channel, dispatcher, status, driver) -> channel.isManualControlMode()
                ? new FollowerLogEndpoint(channel, dispatcher, status, driver, onOpened)
                : new NodeEndpoint(channel, dispatcher, status, driver, onOpened);
    }

    @Override
    public void openChannel(DriverConductorProxy conductor) {
        super.openChannel(conductor);
        // An endpoint in manual control mode has no socket of its own, only those of its destinations.
        if (receiveDatagramChannel() != null) {
            onOpened.accept(receiveDatagramChannel());
        }
    }

    @Override
    public int addDestination(ReceiveDestinationTransport destination) {
        onOpened.accept(destination.receiveDatagramChannel());
        return super.addDestination(destination);
    }
}
