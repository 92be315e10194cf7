package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.schema.session.Framing;
import dev.tontine.script.EventPrinter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** A client of a real cluster that keeps all that it is told. */
final class Recorder implements ReportListener, AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(90);

    final List<Report> reports = new ArrayList<>();
    final TontineClient client;

    Recorder(ClientConfig config) {
        client = TontineClient.connect(config.withTimeout(TIMEOUT), this);
    }

    void send(MessageEncoderFlyweight command) {
        await(() -> client.send(command) != TontineClient.BACK_PRESSURED);
    }

    void send(DirectBuffer command, int length) {
        await(() -> client.send(command, 0, length) != TontineClient.BACK_PRESSURED);
    }

    /** Sends a command, and returns the events that it caused as script text. */
    List<String> call(MessageEncoderFlyweight command) {
        return call(command.buffer(), Framing.HEADER_LENGTH + command.encodedLength());
    }

    List<String> call(DirectBuffer command, int length) {
        send(command, length);
        awaitAnswers();
        return reports.stream()
                .filter(report -> report.request() == client.lastRequest())
                .map(Recorder::text)
                .toList();
    }

    void awaitAnswers() {
        await(() -> client.lastAnswered() == client.lastRequest());
    }

    /** Waits for a report whose text has a given part. */
    Report awaitReport(String part) {
        Supplier<Optional<Report>> found = () ->
                reports.stream().filter(report -> text(report).contains(part)).findFirst();
        await(() -> found.get().isPresent());
        return found.get().orElseThrow();
    }

    void await(BooleanSupplier condition) {
        assertThat(client.pollUntil(condition, TIMEOUT)).as("in time").isTrue();
    }

    static String text(Report report) {
        return EventPrinter.text(report.buffer(), report.offset());
    }

    @Override
    public void onReport(Report report) {
        reports.add(report.copy());
    }

    @Override
    public void onReportsLost(long first, long last) {
        throw new AssertionError("lost reports " + first + " to " + last);
    }

    @Override
    public void close() {
        client.close();
    }
}
