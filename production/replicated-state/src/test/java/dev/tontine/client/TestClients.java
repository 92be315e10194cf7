package dev.tontine.client;

import dev.tontine.client.internal.Transport;
import dev.tontine.schema.session.Framing;
import dev.tontine.transport.Handshake;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.UnsafeBuffer;

/** Makes the SDK's real client over a transport and a clock that a test controls. */
public final class TestClients {
    private TestClients() {}

    public static TontineClient over(
            ClientConfig config, ReportListener listener, Function<Handshake, Transport> network, NanoClock clock) {
        return new TontineClient(config, listener, network, clock);
    }

    /** An event as a listener would be given it. */
    public static Report reportOf(DirectBuffer event, int offset, int length) {
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[Framing.REPORT_EVENT_OFFSET + length]);
        bytes.putBytes(Framing.REPORT_EVENT_OFFSET, event, offset, length);
        Report report = new Report();
        report.wrap(0, bytes, 0);
        return report;
    }
}
