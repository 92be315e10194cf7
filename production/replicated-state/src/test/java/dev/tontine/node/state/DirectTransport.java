package dev.tontine.node.state;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.Host;
import dev.tontine.client.internal.Transport;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import dev.tontine.transport.Handshake;
import java.util.function.LongSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.SystemNanoClock;
import org.agrona.concurrent.UnsafeBuffer;

/** Joins the SDK to an exchange on one thread, with no network between them. */
final class DirectTransport implements Transport {
    private final Exchange exchange;
    private final long sessionId;
    private final LongSupplier clusterTimeNs;
    private final UnsafeBuffer reply = new UnsafeBuffer(new byte[1 << 16]);
    private EgressSession egress;
    private Receiver client;

    Spill spill = Spill.NONE;
    int messages;

    DirectTransport(Exchange exchange, long sessionId, LongSupplier clusterTimeNs) {
        this.exchange = exchange;
        this.sessionId = sessionId;
        this.clusterTimeNs = clusterTimeNs;
    }

    TontineClient logIn(Account account, ReportListener listener) {
        return logIn(ClientConfig.of("127.0.0.1:1", account.name(), TestAuthenticator.SECRET), account, listener);
    }

    /** The same for a hosted client, whose host keeps each report at once. */
    TontineClient logInHosted(Account account, ReportListener listener) {
        Host host = new Host(null, () -> Long.MAX_VALUE, SystemNanoClock.INSTANCE);
        return logIn(
                ClientConfig.of("127.0.0.1:1", account.name(), TestAuthenticator.SECRET)
                        .withHost(host),
                account,
                listener);
    }

    EgressSession egress() {
        return egress;
    }

    private TontineClient logIn(ClientConfig config, Account account, ReportListener listener) {
        TontineClient connected =
                TestClients.over(config, listener, handshake -> open(account, handshake), clusterTimeNs::getAsLong);
        connected.poll();
        return connected;
    }

    private Transport open(Account account, Handshake handshake) {
        exchange.onSessionOpen(
                sessionId,
                clusterTimeNs.getAsLong(),
                TestAuthenticator.enter(account, handshake).orElseThrow());
        egress = exchange.newEgressSession(sessionId, new EgressSession.Wire() {
            @Override
            public boolean offer(DirectBuffer head, int headLength, DirectBuffer body, int offset, int length) {
                messages++;
                reply.putBytes(0, head, 0, headLength);
                reply.putBytes(headLength, body, offset, length);
                client.onMessage(reply, 0, headLength + length);
                return true;
            }

            @Override
            public Spill spill() {
                return spill;
            }
        });
        return this;
    }

    @Override
    public int poll(long nowNs, Receiver receiver) {
        client = receiver;
        return egress.flush(nowNs);
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        exchange.onMessage(sessionId, clusterTimeNs.getAsLong(), buffer, offset, length);
        return true;
    }

    @Override
    public void reconnect() {}

    @Override
    public String lastProblem() {
        return "";
    }

    @Override
    public void close() {}
}
