package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.node.state.Snapshots;
import dev.tontine.schema.QueryOrdersDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;

/** A program on the real SDK that may stall, or crash and resume. It checks what it is told against the witness. */
final class SimulatedFirm implements ReportListener {
    private record Told(long request, ByteBuffer event) {}

    final Account account;
    final SimulatedTracker tracker;
    int losses;
    long stalledUntilNs;

    private final Simulation world;
    private final Map<Long, ByteBuffer> sent = new HashMap<>();
    private final List<Told> made = new ArrayList<>();
    private final Map<Long, Long> lastReportOfRequest = new HashMap<>();
    private final Set<Long> questions = new HashSet<>();
    private TontineClient client;
    private SimulatedTransport transport;
    private long lastApplied;
    private long lastReport;
    private long lastAnswered;
    private long lastTimeNs;

    /** The tracker may be null. */
    SimulatedFirm(Simulation world, Account account, SimulatedTracker tracker) {
        this.tracker = tracker;
        this.world = world;
        this.account = account;
        start();
    }

    /** Dies without a word, and comes back knowing only its last report number, or what its tracker last saved. */
    void crash() {
        transport.reconnect();
        start();
    }

    void save() {
        if (tracker != null) {
            tracker.save(lastReport);
        }
    }

    void poll() {
        if (world.nowNs >= stalledUntilNs) {
            client.poll();
            assertThat(client.failure()).isEmpty();
        }
    }

    boolean send(DirectBuffer command, int length) {
        long request = client.send(command, 0, length);
        if (request != TontineClient.BACK_PRESSURED) {
            sent.put(request, wrap(command, 0, length));
        }
        return request != TontineClient.BACK_PRESSURED;
    }

    boolean isUpToDate() {
        return client.state() == ConnectionState.CONNECTED
                && client.lastAnswered() == client.lastRequest()
                && lastApplied == client.lastRequest()
                && lastReport == made.size()
                && (tracker == null || tracker.orders.isCurrent());
    }

    void onApplied(long request, DirectBuffer command, int offset, int length) {
        assertThat(request).as("the request applied for %s", account.name()).isEqualTo(++lastApplied);
        ByteBuffer expected = sent.remove(request);
        if (expected == null) {
            assertThat(Framing.templateId(command, offset)).isEqualTo(QueryOrdersDecoder.TEMPLATE_ID);
            assertThat(questions)
                    .as("the questions that the SDK said it had asked")
                    .contains(request);
        } else {
            assertThat(wrap(command, offset, length)).isEqualTo(expected);
        }
    }

    void onMade(long request, DirectBuffer event, int offset, int length) {
        made.add(new Told(request, wrap(event, offset, length)));
        lastReportOfRequest.put(request, (long) made.size());
    }

    @Override
    public void onConnectionState(ConnectionState state) {
        if (lastAnswered < 0) {
            lastAnswered = client.lastRequest();
            assertThat(lastAnswered).as("where a new client's requests start").isEqualTo(lastApplied);
            sent.clear();
        }
    }

    @Override
    public void onReport(Report report) {
        assertThat(report.number()).as("the report given to %s", account.name()).isEqualTo(++lastReport);
        assertThat(new Told(report.request(), wrap(report.buffer(), report.offset(), report.length())))
                .isEqualTo(made.get((int) lastReport - 1));
        assertThat(report.timeNs()).isGreaterThanOrEqualTo(lastTimeNs);
        assertThat(report.request()).as("an earlier request is answered first").isLessThanOrEqualTo(lastAnswered + 1);
        lastTimeNs = report.timeNs();
        if (tracker != null) {
            tracker.onReport(report);
        }
    }

    @Override
    public void onAnswered(long request) {
        assertThat(request).isEqualTo(++lastAnswered).isLessThanOrEqualTo(lastApplied);
        assertThat(lastReportOfRequest.getOrDefault(request, 0L))
                .as("an answered request's last report")
                .isLessThanOrEqualTo(lastReport);
        follower().onAnswered(request);
    }

    @Override
    public void onOpenOrdersAsked(long request) {
        assertThat(tracker != null || losses > 0)
                .as("the SDK asks for open orders only when told to, or after a loss")
                .isTrue();
        questions.add(request);
        follower().onOpenOrdersAsked(request);
    }

    @Override
    public void onReportsLost(long first, long last) {
        assertThat(first).isEqualTo(lastReport + 1).isLessThanOrEqualTo(last);
        assertThat(made.size() - last).as("reports kept when some were lost").isGreaterThan(20);
        lastReport = last;
        losses++;
        follower().onReportsLost(first, last);
    }

    private ReportListener follower() {
        return tracker == null ? new ReportListener() {} : tracker.orders;
    }

    private void start() {
        lastAnswered = -1;
        ClientConfig config = ClientConfig.of("127.0.0.1:1", account.name(), TestAuthenticator.SECRET)
                .withReportsAfter(lastReport);
        config = switch (account.role()) {
            case OPERATOR -> config.withDropCopy();
            case TRADER -> config.withCancelOnDisconnect(Duration.ofSeconds(1));
            default -> config;
        };
        if (tracker != null) {
            lastReport = tracker.restart();
            lastTimeNs = 0;
            config = tracker.orders.resume(config);
        }
        client = TestClients.over(
                config, this, handshake -> transport = world.cluster.connect(account, handshake), () -> world.nowNs);
    }

    private static ByteBuffer wrap(DirectBuffer buffer, int offset, int length) {
        return ByteBuffer.wrap(Snapshots.bytes(buffer, offset, length));
    }
}
