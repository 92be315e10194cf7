package dev.tontine.gateway;

import dev.tontine.client.internal.Transport;
import dev.tontine.node.state.EgressSession;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRequestDecoder;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.PrincipalEncoder;
import dev.tontine.server.login.Account;
import dev.tontine.transport.Handshake;
import java.util.function.BooleanSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One session of a {@link TestVenue}'s exchange. */
final class DirectLink implements Transport {
    private final TestVenue venue;
    private final long sessionId;
    private final BooleanSupplier heard;
    private final EgressSession egress;
    private final UnsafeBuffer reply = new UnsafeBuffer(new byte[1 << 17]);
    private Receiver client;

    DirectLink(TestVenue venue, long sessionId, Account account, Handshake handshake, BooleanSupplier heard) {
        this.venue = venue;
        this.sessionId = sessionId;
        this.heard = heard;
        LoginRequestDecoder request = new LoginRequestDecoder()
                .wrapAndApplyHeader(new UnsafeBuffer(handshake.encodedCredentials()), 0, new MessageHeaderDecoder());
        byte[] principal = new byte[Framing.HEADER_LENGTH + PrincipalEncoder.BLOCK_LENGTH];
        Framing.start(new PrincipalEncoder(), new UnsafeBuffer(principal), new MessageHeaderEncoder())
                .login(account.name())
                .firm(account.firm())
                .role(account.role())
                .instance(request.instance())
                .graceMs(request.graceMs());
        venue.exchange.onSessionOpen(sessionId, venue.timeNs(), principal);
        egress = venue.exchange.newEgressSession(sessionId, (head, headLength, body, offset, length) -> {
            reply.putBytes(0, head, 0, headLength);
            reply.putBytes(headLength, body, offset, length);
            client.onMessage(reply, 0, headLength + length);
            return true;
        });
    }

    @Override
    public int poll(long nowNs, Receiver receiver) {
        client = receiver;
        return egress.flush(nowNs);
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        if (heard.getAsBoolean()) {
            venue.exchange.onMessage(sessionId, venue.timeNs(), buffer, offset, length);
        }
        return true;
    }

    @Override
    public void reconnect() {}

    @Override
    public String lastProblem() {
        return "";
    }

    @Override
    public void close() {
        venue.exchange.onSessionClose(sessionId, venue.timeNs());
        venue.exchange.onTimer(venue.timeNs());
    }
}
