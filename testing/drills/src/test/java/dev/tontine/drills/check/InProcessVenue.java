package dev.tontine.drills.check;

import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.Limits;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.PrincipalEncoder;
import dev.tontine.schema.session.RequestsEncoder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** The real state machine with no cluster around it, so that a test can choose exactly what its log holds. */
final class InProcessVenue {
    static final long TIME_NS = 1_000_000;

    /** A command, and who sent it. */
    record Sent(LoadLogin login, DirectBuffer bytes) {
        static Sent by(LoadLogin login, MessageEncoderFlyweight command) {
            byte[] bytes = new byte[Framing.HEADER_LENGTH + command.encodedLength()];
            command.buffer().getBytes(0, bytes);
            return new Sent(login, new UnsafeBuffer(bytes));
        }
    }

    private final Map<LoadLogin, Long> lastRequests = new EnumMap<>(LoadLogin.class);
    private final Exchange exchange;
    private final ReplayListener listener;

    private InProcessVenue(ReplayListener listener) {
        this.exchange = new Exchange(Limits.STANDARD, listener);
        this.listener = listener;
    }

    /** Applies each command as its sender's next request. */
    static Hashes replay(List<Sent> log, ReplayListener listener) {
        InProcessVenue venue = new InProcessVenue(listener);
        listener.onEntry(0, TIME_NS, true);
        Arrays.stream(LoadLogin.values()).forEach(venue::logIn);
        log.forEach(venue::apply);
        return Hashes.of(venue.exchange.engine());
    }

    private void logIn(LoadLogin login) {
        byte[] principal = new byte[Framing.HEADER_LENGTH + PrincipalEncoder.BLOCK_LENGTH];
        new PrincipalEncoder()
                .wrapAndApplyHeader(new UnsafeBuffer(principal), 0, new MessageHeaderEncoder())
                .login(login.login())
                .firm(login.firm())
                .role(login.role())
                .graceMs(PrincipalEncoder.graceMsNullValue());
        exchange.onSessionOpen(sessionOf(login), TIME_NS, principal);
    }

    private void apply(Sent command) {
        int length = command.bytes.capacity();
        UnsafeBuffer framed = new UnsafeBuffer(new byte[Packer.HEAD_LENGTH + length]);
        framed.putInt(0, length, Framing.ORDER);
        framed.putBytes(Packer.HEAD_LENGTH, command.bytes, 0, length);
        RequestsEncoder message = new RequestsEncoder()
                .wrapAndApplyHeader(new ExpandableArrayBuffer(), 0, new MessageHeaderEncoder())
                .firstRequest(lastRequests.merge(command.login, 1L, Long::sum))
                .putCommands(framed, 0, framed.capacity());
        exchange.onMessage(sessionOf(command.login), TIME_NS, message.buffer(), 0, message.limit());
        listener.onStepEnd();
    }

    private static long sessionOf(LoadLogin login) {
        return login.ordinal() + 1L;
    }
}
