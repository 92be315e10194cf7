package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.engine.Engine;
import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.server.login.TestAuthenticator;
import dev.tontine.transport.Handshake;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExchangeTest {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration MOMENT = Duration.ofNanos(1);
    private static final Duration SETTLING = Duration.ofSeconds(5);

    private final TestVenue venue = new TestVenue(new Limits(4, 1024, 2, 4, 8, 64));
    private final Commands commands = new Commands();

    @BeforeEach
    void openTheVenue() {
        venue.logIn("ops", LoginRole.OPERATOR, "");
        venue.script("ops", "instrument symbol=XYZ");
        venue.pass(Duration.ofMinutes(1));
        venue.senders.clear();
        venue.forgetReports();
    }

    @Test
    void takesOnlyTheNextRequestNumber() {
        for (long request : new long[] {3, 2, 2, 1, 0, -5, Long.MAX_VALUE, 3}) {
            venue.deliver("ops", query(request, 0));
        }

        assertThat(venue.senders).containsExactly("ops 2", "ops 3");
    }

    @Test
    void requestsWaitWhileTooManyReportsAreUnacknowledged() {
        for (int i = 0; i < 100; i++) {
            venue.send("ops", commands.cancel("none"));
        }
        int taken = venue.senders.size();
        assertThat(taken).isBetween(30, 50);

        venue.deliver("ops", query(taken + 2, taken));
        assertThat(venue.senders).hasSize(taken + 1);
    }

    @Test
    void everyCutOrPaddedMessageIsRejectedAndTakesNoNumber() {
        byte[] whole = query(2, 0);
        for (int length = 0; length < whole.length + 9; length++) {
            if (length != whole.length) {
                venue.deliver("ops", Arrays.copyOf(whole, length));
                assertThat(venue.read("ops"))
                        .singleElement()
                        .asString()
                        .contains(length < whole.length ? "truncated" : "oversized");
            }
        }

        assertThat(venue.senders).isEmpty();
    }

    @Test
    void noBytesMakeItThrow() {
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            byte[] message = query(venue.senders.size() + 2, Long.MAX_VALUE);
            for (int flips = random.nextInt(4); flips > 0; flips--) {
                message[random.nextInt(message.length)] = (byte) random.nextInt();
            }
            venue.deliver("ops", message);
        }

        assertThat(venue.senders).hasSizeGreaterThan(10_000);
    }

    @Test
    void aDisplacedClientCannotComeBackOrSend() {
        Handshake first = new Handshake("a", TestAuthenticator.SECRET);
        venue.logIn("a", LoginRole.TRADER, "A", first);
        first.markLoggedIn();
        venue.logIn("a", LoginRole.TRADER, "A");
        venue.logIn("a", LoginRole.TRADER, "A", first);
        venue.send("a", commands.queryOrders());

        assertThat(venue.senders).containsExactly("(node) 0");
    }

    @Test
    void aMessageThatOnlyNamesTheSessionIsIgnored() {
        byte[] forged = query(2, 0);
        forged[Framing.HEADER_LENGTH + RequestsDecoder.instanceEncodingOffset()] ^= 1;
        venue.deliver("ops", forged);

        assertThat(venue.senders).isEmpty();
        assertThat(venue.read("ops")).isEmpty();
    }

    @Test
    void refusesALoginBeyondTheLimit() {
        IntStream.range(0, 5).forEach(i -> venue.logIn("feed-" + i, LoginRole.FEED, ""));

        assertThat(venue.exchange.connectedLogins()).isEqualTo(4);
    }

    @Test
    void cancelsOnlyThatLoginsOrdersOnceItsGraceHasRunOut() {
        restOrderAndDisconnect();
        venue.logIn("a2", LoginRole.TRADER, "A");
        venue.send("a2", commands.limit("XYZ", "stays", Side.BUY, 100, 1_000_000));
        venue.restore(venue.snapshot());
        venue.forgetReports();

        assertThat(venue.exchange.nextWakeNs()).isEqualTo(venue.timeNs + GRACE.toNanos());
        venue.pass(GRACE.minus(MOMENT));
        assertThat(venue.read("a")).isEmpty();
        venue.pass(MOMENT);
        assertThat(venue.read("a"))
                .singleElement()
                .asString()
                .startsWith("cancelled id=goes")
                .contains("reason=disconnect");
        assertThat(venue.exchange.nextWakeNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void comingBackInTimeKeepsTheOrders() {
        restOrderAndDisconnect();
        venue.logIn("a", LoginRole.TRADER, "A");
        venue.pass(Duration.ofHours(1));

        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(1);
    }

    @Test
    void anOutageDoesNotUseUpTheGrace() {
        restOrderAndDisconnect();
        venue.timeNs += TimeUnit.HOURS.toNanos(1);
        venue.exchange.onNewTerm(venue.timeNs, Engine.RULES_VERSION);

        venue.pass(SETTLING.plus(GRACE).minus(MOMENT));
        assertThat(venue.exchange.engine().liveOrders()).isEqualTo(1);
        venue.pass(MOMENT);
        assertThat(venue.exchange.engine().liveOrders()).isZero();
    }

    @Test
    void anOutageThatSpansPhaseChangesMakesThemInOrder() {
        LoadScheduleEncoder schedule = new VenueCommands().loadSchedule();
        schedule.entriesCount(2)
                .next()
                .timeNs(venue.timeNs + 10)
                .phase(Phase.LATE)
                .next()
                .timeNs(venue.timeNs + 20)
                .phase(Phase.CLOSED);
        venue.send("ops", schedule);
        venue.forgetReports();
        assertThat(venue.exchange.nextWakeNs()).isEqualTo(venue.timeNs + 10);

        venue.exchange.onNewTerm(venue.timeNs + 1000, Engine.RULES_VERSION);

        assertThat(String.join("\n", venue.read("ops"))).containsSubsequence("=late", "=closed");
    }

    @Test
    void timeNeverGoesBack() {
        venue.exchange.onNewTerm(venue.timeNs - 1000, Engine.RULES_VERSION);

        assertThat(venue.exchange.timeNs()).isEqualTo(venue.timeNs);
    }

    @Test
    void aSnapshotWithAnyPartChangedOrMissingIsRefused() {
        restOrderAndDisconnect();
        for (int part = 0; part < venue.snapshot().size(); part++) {
            List<byte[]> changed = venue.snapshot();
            changed.get(part)[changed.get(part).length - 1] ^= 1;
            List<byte[]> missing = venue.snapshot();
            missing.remove(part);

            assertThatThrownBy(() -> venue.restore(changed)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> venue.restore(missing)).isInstanceOf(IllegalStateException.class);
        }
    }

    private void restOrderAndDisconnect() {
        venue.logIn("a", LoginRole.TRADER, "A", new Handshake("a", TestAuthenticator.SECRET, false, GRACE));
        venue.send("a", commands.limit("XYZ", "goes", Side.BUY, 100, 1_000_000));
        venue.disconnect("a");
    }

    private byte[] query(long request, long lastReportSeen) {
        DirectBuffer command = commands.queryOrders().buffer();
        return TestVenue.requests(
                venue.instanceOf("ops"), request, lastReportSeen, command, 0, Framing.messageLength(command, 0));
    }
}
