package dev.tontine.desk;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.script.FirmPolicy;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A running cluster as the target of a script. Commands are pipelined, and only their own events are passed on. */
public final class ClusterTarget implements Target, AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final int COMMANDS_PER_POLL = 256;
    // A 0.1.0 leader never answers a status query.
    private static final Duration STATUS_TIMEOUT = Duration.ofSeconds(5);

    private final DeskLogin deskLogin;
    private final TontineClient client;
    private @Nullable Answers answers;
    private long sent;

    private ClusterTarget(DeskLogin deskLogin) {
        this.deskLogin = deskLogin;
        ClientConfig login = deskLogin.cluster().isPresent() ? deskLogin.login().withDropCopy() : deskLogin.login();
        try {
            client = TontineClient.connect(login.withNewReportsOnly(), new Listener());
        } catch (RuntimeException e) {
            deskLogin.close();
            throw e;
        }
    }

    /** Logs in to a local cluster as an operator with drop copy, or to any cluster by a login file. */
    public static ClusterTarget connect(Path dirOrLoginFile) {
        return new ClusterTarget(DeskLogin.to(dirOrLoginFile, "run"));
    }

    /** Tells a policy the venue's firms and what this login is, if the leader answers a status query. */
    public void describeVenueTo(FirmPolicy policy) {
        new StatusPoller(client)
                .ask(false, STATUS_TIMEOUT)
                .ifPresent(status -> policy.setVenue(
                        status.firms().stream().map(VenueStatus.Firm::firm).toList(),
                        !status.venue().firm().isEmpty(),
                        status.mayOperate()));
    }

    @Override
    public void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        // The engine rejects anything over its own limit alike, so cutting it to the SDK's changes no event.
        int sentLength = Math.min(length, TontineClient.MAX_SEND_LENGTH);
        if (client.send(command, offset, sentLength) == TontineClient.BACK_PRESSURED) {
            await(() -> client.send(command, offset, sentLength) != TontineClient.BACK_PRESSURED);
        }
        if (++sent % COMMANDS_PER_POLL == 0) {
            client.poll();
        }
    }

    @Override
    public void awaitAnswers() {
        await(() -> client.lastAnswered() == client.lastRequest());
    }

    @Override
    public void close() {
        answers = null;
        CloseHelper.closeAll(client, deskLogin);
    }

    private void await(BooleanSupplier condition) {
        long answered = client.lastAnswered();
        while (!client.pollUntil(condition, TIMEOUT)) {
            if (client.lastAnswered() == answered) {
                throw new TontineException("the cluster has answered nothing for " + TIMEOUT.toMinutes()
                        + " minutes; the commands after the last event printed may or may not have been applied");
            }
            answered = client.lastAnswered();
        }
    }

    private final class Listener implements ReportListener {
        @Override
        public void onReport(Report report) {
            if (answers != null && report.request() != 0) {
                answers.onEvents(report.buffer(), report.offset(), report.length());
            }
        }

        @Override
        public void onAnswered(long request) {
            if (answers != null) {
                answers.onAnswered();
            }
        }

        @Override
        public void onReportsLost(long first, long last) {
            throw new TontineException("the cluster no longer has reports " + first + " to " + last
                    + ", which were not read in time; their commands were applied");
        }
    }
}
