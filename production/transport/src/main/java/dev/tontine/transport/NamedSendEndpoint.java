package dev.tontine.transport;

import io.aeron.CommonContext;
import io.aeron.driver.DriverConductorProxy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.media.SendChannelEndpoint;
import io.aeron.driver.media.UdpChannel;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * A sending endpoint that follows its host's name to a new address. Aeron does so only once the old address is silent,
 * but when two members swap addresses, as restarted containers may, each old address answers for the wrong member.
 */
final class NamedSendEndpoint extends SendChannelEndpoint {
    private final CachingNameResolver resolver;
    private final String endpoint;
    private final String host;

    private NamedSendEndpoint(
            UdpChannel channel, AtomicCounter status, MediaDriver.Context driver, CachingNameResolver resolver) {
        super(channel, status, driver);
        this.resolver = resolver;
        endpoint = channel.channelUri().get(CommonContext.ENDPOINT_PARAM_NAME);
        host = endpoint.substring(0, endpoint.lastIndexOf(':'));
    }

    /** Creates the endpoint for any publication. Aeron tells the receivers of one with many destinations apart by id. */
    static SendChannelEndpoint create(
            UdpChannel channel, AtomicCounter status, MediaDriver.Context driver, CachingNameResolver resolver) {
        boolean hasOneDestination =
                channel.hasExplicitEndpoint() && !channel.isMultiDestination() && !channel.isResponseControlMode();
        return hasOneDestination
                ? new NamedSendEndpoint(channel, status, driver, resolver)
                : new SendChannelEndpoint(channel, status, driver);
    }

    @Override
    public void checkForReResolution(long nowNs, DriverConductorProxy conductor) {
        if (resolver.hasMoved(host, connectAddress.getAddress())) {
            conductor.reResolveEndpoint(endpoint, this, connectAddress);
        } else {
            super.checkForReResolution(nowNs, conductor);
        }
    }
}
