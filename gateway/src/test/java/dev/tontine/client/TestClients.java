package dev.tontine.client;

import dev.tontine.client.internal.Transport;
import dev.tontine.transport.Handshake;
import java.util.function.Function;
import org.agrona.concurrent.NanoClock;

/** Makes the SDK's real client over a transport and a clock that a test controls. */
public final class TestClients {
    private TestClients() {}

    public static TontineClient over(
            ClientConfig config, ReportListener listener, Function<Handshake, Transport> network, NanoClock clock) {
        return new TontineClient(config, listener, network, clock);
    }
}
