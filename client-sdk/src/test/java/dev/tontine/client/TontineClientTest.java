package dev.tontine.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.tontine.client.internal.Host;
import dev.tontine.client.internal.Transport;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.ReportsEncoder;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.SystemNanoClock;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client against a venue that the test plays by hand. */
class TontineClientTest implements Transport {
    private static final Host HOST = new Host(null, () -> 0, SystemNanoClock.INSTANCE);

    private final Deque<Consumer<Receiver>> inbox = new ArrayDeque<>();
    private final List<Integer> sentLengths = new ArrayList<>();
    private final Commands commands = new Commands();
    private ClientConfig config = ClientConfig.of("127.0.0.1:1", "alice", "0123456789abcdef");
    private long nowNs;
    private long tickNs;

    @Test
    void sendsWhatIsWaitingAsOneMessage() {
        TontineClient client = logIn(new ReportListener() {});
        IntStream.range(0, 50).forEach(i -> client.send(commands.cancel("o" + i)));
        client.poll();

        assertThat(sentLengths).hasSize(1);
        assertThat(client.lastRequest()).isEqualTo(50);
    }

    @Test
    void aHostedClientStartsSmall() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        config = config.withHost(HOST);
        ReportListener listener = new ReportListener() {};
        logIn(listener);

        long before = threads.getCurrentThreadAllocatedBytes();
        logIn(listener);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }

    @Test
    void aHostedClientGrowsToSendTheLongestPairAndNoLonger() {
        config = config.withHost(HOST);
        TontineClient client = logIn(new ReportListener() {});
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[TontineClient.MAX_SEND_LENGTH]);

        assertThat(client.sideChannel().sendNoted(bytes, 4000, bytes, bytes.capacity() - 4000))
                .isEqualTo(1);
        client.poll();

        assertThat(sentLengths).hasSize(1).allMatch(length -> length > bytes.capacity());
        assertThatThrownBy(() -> client.sideChannel().sendNoted(bytes, 16, bytes, bytes.capacity()))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pushesBackUntilTheVenueTakesSome(boolean hosted) {
        config = hosted ? config.withHost(HOST) : config;
        TontineClient client = logIn(new ReportListener() {});
        UnsafeBuffer unpackable = new UnsafeBuffer(new byte[10_001]);
        long queued = LongStream.generate(() -> client.send(unpackable, 0, unpackable.capacity()))
                .takeWhile(request -> request > 0)
                .count();
        assertThat(queued).isEqualTo(RequestQueue.WINDOW_BYTES / unpackable.capacity());

        venueSays(1, 0, 0);
        client.poll();
        assertThat(client.send(unpackable, 0, unpackable.capacity())).isEqualTo(queued + 1);
    }

    @Test
    void pushesBackOnManyCommandsHoweverWellTheyPack() {
        TontineClient client = logIn(new ReportListener() {});

        assertThat(LongStream.generate(() -> client.send(commands.cancel("x")))
                        .takeWhile(request -> request > 0)
                        .count())
                .isEqualTo(RequestQueue.WINDOW_COMMANDS);
    }

    @Test
    void aListenerThatThrowsIsNotGivenThatReportAgain() {
        List<Long> numbers = new ArrayList<>();
        TontineClient client = logIn(new ReportListener() {
            @Override
            public void onReport(Report report) {
                numbers.add(report.number());
                if (report.number() == 2) {
                    throw new ArithmeticException();
                }
            }
        });
        venueSays(0, 3, 3);
        assertThatThrownBy(client::poll).isInstanceOf(ArithmeticException.class);
        venueSays(0, 3, 3);
        client.poll();

        assertThat(numbers).containsExactly(1L, 2L, 3L);
    }

    @Test
    void reportsSilenceAndRecovery() {
        List<ConnectionState> states = new ArrayList<>();
        TontineClient client = logIn(new ReportListener() {
            @Override
            public void onConnectionState(ConnectionState state) {
                states.add(state);
            }
        });
        nowNs += TimeUnit.SECONDS.toNanos(1);
        client.poll();
        venueSays(0, 0, 0);
        client.poll();

        assertThat(states)
                .containsExactly(ConnectionState.CONNECTED, ConnectionState.RECONNECTING, ConnectionState.CONNECTED);
    }

    @Test
    void willNotResumeFromAReportThatTheVenueNeverMade() {
        config = config.withReportsAfter(7);
        TontineClient client = logIn(new ReportListener() {});

        assertThat(client.state()).isEqualTo(ConnectionState.CLOSED);
        assertThatThrownBy(() -> client.send(commands.queryOrders()))
                .hasMessageContaining("restored to an earlier time");
    }

    @Test
    void closesOnlyWhenANewLeaderHasTakenWhatWasSent() {
        TontineClient client = sendTenIntoSilence();
        venueSays(10, 0, 0);

        client.close();

        assertThat(client.failure()).isEmpty();
        assertThat(inbox).isEmpty();
    }

    @Test
    void tellsWhatWasNotTakenWhenItHasWaitedInVain() {
        TontineClient client = sendTenIntoSilence();
        long startNs = nowNs;

        client.close();

        assertThat(nowNs - startNs).isGreaterThanOrEqualTo(TimeUnit.SECONDS.toNanos(2));
        assertThat(client.failure().orElseThrow()).contains("requests 1 to 10 were not seen taken");
    }

    private TontineClient sendTenIntoSilence() {
        TontineClient client = logIn(new ReportListener() {});
        IntStream.range(0, 10).forEach(i -> client.send(commands.cancel("o" + i)));
        tickNs = TimeUnit.MILLISECONDS.toNanos(100);
        assertThat(client.pollUntil(() -> client.state() == ConnectionState.RECONNECTING, Duration.ofSeconds(2)))
                .isTrue();
        return client;
    }

    private TontineClient logIn(ReportListener listener) {
        TontineClient client = new TontineClient(config, listener, handshake -> this, () -> nowNs);
        inbox.add(Receiver::onConnected);
        venueSays(0, 0, 0);
        client.poll();
        return client;
    }

    private void venueSays(long lastRequest, long lastReport, int reports) {
        UnsafeBuffer blank = new UnsafeBuffer(new byte[Framing.REPORT_EVENT_OFFSET + Framing.HEADER_LENGTH]);
        ExpandableArrayBuffer packed = new ExpandableArrayBuffer();
        Packer packer = new Packer();
        int length = 0;
        for (int i = 0; i < reports; i++) {
            length = packer.pack(blank, 0, blank.capacity(), packed, length);
        }
        ReportsEncoder message = Framing.start(
                        new ReportsEncoder(), new ExpandableArrayBuffer(), new MessageHeaderEncoder())
                .firstReport(1)
                .oldestReport(1)
                .lastReport(lastReport)
                .lastRequest(lastRequest)
                .putReports(packed, 0, length);
        inbox.add(receiver -> receiver.onMessage(message.buffer(), 0, message.limit()));
    }

    @Override
    public int poll(long timeNs, Receiver receiver) {
        nowNs += tickNs;
        int work = inbox.size();
        while (!inbox.isEmpty()) {
            inbox.remove().accept(receiver);
        }
        return work;
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        return sentLengths.add(length);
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
