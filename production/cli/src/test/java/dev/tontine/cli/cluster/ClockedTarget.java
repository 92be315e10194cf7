package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.time.Duration;
import org.agrona.DirectBuffer;

/** A cluster of {@link FreshVenueNode}s as the target of a script that sets the clock. */
final class ClockedTarget implements Target, ReportListener, AutoCloseable {
    private final TontineClient client;
    private Answers answers;
    private long clockRequest = -1;

    ClockedTarget(ClientConfig operator) {
        client = TontineClient.connect(operator.withDropCopy(), this);
    }

    @Override
    public void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        assertThat(client.send(command, offset, length)).isPositive();
    }

    @Override
    public void advanceTo(long timeNs) {
        awaitAnswers();
        clockRequest = client.send(new VenueCommands().bust(-timeNs));
        awaitAnswers();
    }

    @Override
    public void awaitAnswers() {
        assertThat(client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), Duration.ofSeconds(60)))
                .isTrue();
    }

    @Override
    public void onReport(Report report) {
        if (report.request() != clockRequest) {
            answers.onEvents(report.buffer(), report.offset(), report.length());
        }
    }

    @Override
    public void onAnswered(long request) {
        answers.onAnswered();
    }

    @Override
    public void close() {
        client.close();
    }
}
