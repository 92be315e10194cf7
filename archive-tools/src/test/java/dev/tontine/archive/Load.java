package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.local.LocalCluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An operator who sends a cluster a seeded flow over every rule, and keeps all that it is told. */
final class Load implements ReportListener, AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    /** Each report's number, request and bytes. */
    final List<String> told = new ArrayList<>();

    private final Flow flow;
    private final TontineClient client;

    Load(LocalCluster cluster, long seed, String prefix) {
        flow = new Flow(FlowSettings.of(Profile.ALL, seed)
                .withPrefix(prefix)
                .withRiskControls()
                .withFaultyPercent(3));
        client = TontineClient.connect(cluster.login("operator").withDropCopy().withTimeout(TIMEOUT), this);
    }

    static String describe(long number, long request, DirectBuffer event, int offset, int length) {
        return number + " " + request + " " + Events.hex(event, offset, length);
    }

    /** Sends commands a few at a time, and waits until all are answered. */
    void trade(int commands) {
        for (int i = 1; i <= commands; i++) {
            FlowCommand command = flow.next();
            send(command.buffer(), command.length());
            if (i % 20 == 0) {
                awaitAnswers();
            }
        }
        awaitAnswers();
    }

    /** Lengthens the log with commands that are rejected, and so long that the log holds them in fragments. */
    void fill(int megabytes) {
        UnsafeBuffer junk = new UnsafeBuffer(new byte[1 << 15]);
        for (int i = 0; i < megabytes * 32; i++) {
            send(junk, junk.capacity());
        }
        awaitAnswers();
    }

    @Override
    public void onReport(Report report) {
        told.add(describe(report.number(), report.request(), report.buffer(), report.offset(), report.length()));
        flow.onEvents(report.buffer(), report.offset(), report.length());
    }

    @Override
    public void close() {
        client.close();
    }

    private void send(DirectBuffer command, int length) {
        assertThat(client.pollUntil(() -> client.send(command, 0, length) != TontineClient.BACK_PRESSURED, TIMEOUT))
                .isTrue();
    }

    private void awaitAnswers() {
        assertThat(client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), TIMEOUT))
                .isTrue();
    }
}
