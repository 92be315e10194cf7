package dev.tontine.cli.cluster;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.drills.fix.QuickFixClient;
import dev.tontine.gateway.StandardDictionary;
import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Text;
import dev.tontine.local.FixLogin;
import dev.tontine.server.Await;
import dev.tontine.transport.Address;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import quickfix.Message;

/** A stock QuickFIX/J session that a test works by hand. Fields are written with bars between them. */
final class QuickFixFirm implements QuickFixClient.Listener, AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final BlockingQueue<String> unread = new LinkedBlockingQueue<>();
    private final FixVersion version;
    private final QuickFixClient client;

    QuickFixFirm(FixLogin login, FixVersion version, List<Address> gateways, Map<String, String> settings) {
        this.version = version;
        client = new QuickFixClient(login, version, gateways, settings, this);
    }

    void send(String type, String fields) {
        assertThat(Await.until(client::isLoggedOn, TIMEOUT)).as("logged on").isTrue();
        Text text = new Envelope(version, "A", "B")
                .encode(type, 1, 0, Fields.parse((fields + "|").replace('|', Fields.SOH)));
        try {
            client.send(new Message(text.toString(), StandardDictionary.of(version, false), false));
        } catch (quickfix.InvalidMessage e) {
            throw new AssertionError(e);
        }
    }

    String read() {
        try {
            return requireNonNull(unread.poll(TIMEOUT.toSeconds(), TimeUnit.SECONDS), "nothing came");
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** All that the venue has had to tell so far. */
    List<String> readAll() {
        send("H", "11=fence|55=NONE|54=1");
        return Stream.generate(this::read)
                .takeWhile(message -> !message.contains("|11=fence|"))
                .toList();
    }

    @Override
    public void onMessage(Fields message) {
        unread.add(message.toString());
    }

    @Override
    public void onReject(String message) {
        unread.add(message);
    }

    @Override
    public void close() {
        client.close();
    }
}
