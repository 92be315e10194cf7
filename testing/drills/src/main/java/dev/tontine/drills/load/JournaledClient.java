package dev.tontine.drills.load;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.drills.DrillException;
import dev.tontine.drills.load.Journal.Entry;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** An SDK client that journals every command, answer and report. */
final class JournaledClient implements AutoCloseable {
    private static final int MAX_POLLS = 16;

    final LoadLogin login;
    final TontineClient sdk;
    final OutageTimer outage = new OutageTimer();

    private final ExpandableArrayBuffer asSent = new ExpandableArrayBuffer();
    private final Journal.Writer commands;
    private final Journal.Writer answers;
    private final Journal.Writer answerTimes;
    private final Journal.Writer reports;

    JournaledClient(LoadLogin login, ClientConfig config, Path journals, ReportListener application) {
        this.login = login;
        commands = Journal.COMMANDS.write(journals, login);
        answers = Journal.ANSWERS.write(journals, login);
        answerTimes = Journal.ANSWER_TIMES.write(journals, login);
        reports = Journal.REPORTS.write(journals, login);
        sdk = TontineClient.open(config, new JournalingListener(application));
    }

    /** Sends as {@link TontineClient#send} does. */
    long send(MessageEncoderFlyweight command) {
        int length = Framing.HEADER_LENGTH + command.encodedLength();
        return send(command.buffer(), command.offset() - Framing.HEADER_LENGTH, length);
    }

    long send(DirectBuffer command, int offset, int length) {
        long request = sdk.send(command, offset, length);
        if (request != TontineClient.BACK_PRESSURED) {
            asSent.putBytes(0, command, offset, length);
            commands.add(Entry.ofCommand(request, asSent, 0, Versions.narrow(asSent, 0, length)));
            outage.onSent(System.nanoTime());
        }
        return request;
    }

    /** Polls until there is nothing to do, but only so often, so that the other clients are not starved. */
    void doWork() {
        int polls = 0;
        while (polls < MAX_POLLS && sdk.poll() > 0) {
            polls++;
        }
        sdk.failure().ifPresent(cause -> {
            throw new DrillException(cause);
        });
    }

    @Override
    public void close() {
        CloseHelper.closeAll(sdk, commands, answers, answerTimes, reports);
    }

    private final class JournalingListener implements ReportListener {
        private final ReportListener application;

        JournalingListener(ReportListener application) {
            this.application = application;
        }

        @Override
        public void onReport(Report report) {
            reports.add(Entry.ofReport(
                    report.number(),
                    report.request(),
                    report.timeNs(),
                    report.buffer(),
                    report.offset(),
                    report.length()));
            application.onReport(report);
        }

        @Override
        public void onAnswered(long request) {
            answers.add(Entry.ofAnswer(request));
            long nowNs = System.nanoTime();
            answerTimes.add(new Entry(request, nowNs));
            outage.onAnswered(nowNs);
        }

        @Override
        public void onReportsLost(long first, long last) {
            throw new DrillException(
                    login.login() + " was told that its reports " + first + " to " + last + " are lost");
        }
    }
}
