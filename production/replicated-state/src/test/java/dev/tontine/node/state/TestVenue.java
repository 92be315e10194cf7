package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.NotedDecoder;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.RequestsEncoder;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.server.login.TestAuthenticator;
import dev.tontine.transport.Handshake;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** An exchange that a test feeds log entries by hand, and whose reports it reads as script text. */
final class TestVenue implements ExchangeObserver {
    private final Limits limits;
    private final Map<String, List<String>> unread = new HashMap<>();
    private final Map<String, Long> sessions = new HashMap<>();
    private final Map<String, Long> lastRequests = new HashMap<>();
    private final Map<String, Long> instances = new HashMap<>();
    private long lastSession;
    final List<String> senders = new ArrayList<>();
    MessageSink events = (event, offset, length) -> {};
    Exchange exchange;
    long timeNs = TimeUnit.DAYS.toNanos(20_000);

    TestVenue(Limits limits) {
        this(limits, Engine.RULES_VERSION);
    }

    TestVenue(Limits limits, int firstLeadersRules) {
        this.limits = limits;
        exchange = new Exchange(limits, this);
        exchange.onNewTerm(timeNs, firstLeadersRules);
    }

    void logIn(String name, LoginRole role, String firm) {
        logIn(name, role, firm, new Handshake(name, TestAuthenticator.SECRET));
    }

    void logIn(String name, LoginRole role, String firm, Handshake handshake) {
        sessions.put(name, ++lastSession);
        instances.put(name, handshake.instance());
        exchange.onSessionOpen(
                lastSession,
                timeNs,
                TestAuthenticator.enter(TestAuthenticator.account(name, role, firm), handshake)
                        .orElseThrow());
    }

    long instanceOf(String name) {
        return instances.get(name);
    }

    void disconnect(String name) {
        exchange.onSessionClose(sessions.get(name), timeNs);
    }

    void pass(Duration time) {
        timeNs += time.toNanos();
        exchange.onTimer(timeNs);
    }

    void script(String name, String text) {
        try (Script script = Script.of(text)) {
            script.forEachCommand((command, offset, length) -> send(name, command, offset, length));
        }
    }

    void send(String name, MessageEncoderFlyweight command) {
        send(name, command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength());
    }

    void send(String name, DirectBuffer command, int offset, int length) {
        deliver(name, requests(instanceOf(name), lastRequest(name) + 1, 0, command, offset, length));
    }

    /** Sends records as one message, from the login's next request on. */
    void send(String name, byte[]... records) {
        sendFrom(name, lastRequest(name) + 1, records);
    }

    void sendFrom(String name, long firstRequest, byte[]... records) {
        deliver(name, Records.requests(instanceOf(name), firstRequest, records));
    }

    long lastRequest(String name) {
        return lastRequests.getOrDefault(name, 0L);
    }

    void deliver(String name, byte[] message) {
        exchange.onMessage(sessions.get(name), timeNs, new UnsafeBuffer(message), 0, message.length);
    }

    /** The reports made for a login since this was last asked. */
    List<String> read(String name) {
        return Objects.requireNonNullElse(unread.remove(name), List.of());
    }

    /** Requires that those reports be just so many, and open with these texts. */
    void expect(String name, String... openings) {
        assertThat(read(name))
                .zipSatisfy(
                        List.of(openings),
                        (report, opening) -> assertThat(report).startsWith(opening));
    }

    void forgetReports() {
        unread.clear();
    }

    List<byte[]> snapshot() {
        return Snapshots.take(exchange);
    }

    void restore(List<byte[]> snapshot) {
        exchange = Snapshots.restore(snapshot, limits, this);
    }

    static byte[] requests(
            long instance, long first, long lastReportSeen, DirectBuffer command, int offset, int length) {
        UnsafeBuffer framed = new UnsafeBuffer(new byte[Packer.HEAD_LENGTH + length]);
        framed.putInt(0, length, Framing.ORDER);
        framed.putBytes(Packer.HEAD_LENGTH, command, offset, length);
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        RequestsEncoder message = Framing.start(new RequestsEncoder(), buffer, new MessageHeaderEncoder())
                .instance(instance)
                .firstRequest(first)
                .lastReportSeen(lastReportSeen)
                .putCommands(framed, 0, framed.capacity());
        return Arrays.copyOf(buffer.byteArray(), message.limit());
    }

    @Override
    public void onCommand(Sender sender, long request, long atNs, DirectBuffer command, int offset, int length) {
        lastRequests.put(sender.login(), request);
        senders.add(sender.login() + " " + request);
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {
        lastRequests.put(sender.login(), request);
        senders.add(sender.login() + " " + request + " " + note.getStringWithoutLengthAscii(offset, length));
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        events.accept(event, offset, length);
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        unread.computeIfAbsent(login.login(), name -> new ArrayList<>()).add(textOf(event, offset));
    }

    private static String textOf(DirectBuffer event, int offset) {
        if (Framing.templateId(event, offset) != NotedDecoder.TEMPLATE_ID) {
            return EventPrinter.text(event, offset);
        }
        NotedDecoder noted =
                new NotedDecoder().wrap(event, offset + Framing.HEADER_LENGTH, NotedDecoder.BLOCK_LENGTH, 0);
        return "noted " + event.getStringWithoutLengthAscii(noted.limit(), noted.noteLength()) + " from "
                + noted.login();
    }
}
