package dev.tontine.cli.cluster;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.node.local.LocalCluster;
import dev.tontine.node.support.LockFile;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A running cluster as the target of a script. Commands are pipelined, and only their own events are passed on. */
public final class ClusterTarget implements Target, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int COMMANDS_PER_POLL = 256;
    private static final int MAX_RUNS_AT_ONCE = 64;

    private final TontineClient client;
    private final @Nullable LockFile loginLock;
    private @Nullable Answers answers;
    private long sent;

    private ClusterTarget(ClientConfig login, @Nullable LockFile loginLock) {
        this.loginLock = loginLock;
        try {
            client = TontineClient.connect(login.withNewReportsOnly(), new Listener());
        } catch (RuntimeException e) {
            CloseHelper.close(loginLock);
            throw e;
        }
    }

    /** Logs in to a local cluster as an operator with drop copy, or to any cluster by a login file. */
    public static ClusterTarget connect(Path dirOrLoginFile) {
        if (Files.isRegularFile(dirOrLoginFile)) {
            return new ClusterTarget(ClientConfig.load(dirOrLoginFile), null);
        }
        LocalCluster cluster = RunningCluster.in(dirOrLoginFile);
        // A login has one client at a time, so each run that is under way has a login of its own.
        for (int number = 1; number <= MAX_RUNS_AT_ONCE; number++) {
            String name = "run-" + number;
            Optional<LockFile> lock = LockFile.tryAcquire(cluster.dir().resolve(name + ".lock"));
            if (lock.isPresent()) {
                ClientConfig login = Files.exists(cluster.loginFile(name))
                        ? cluster.login(name)
                        : cluster.addLogin(name, LoginRole.OPERATOR, "");
                return new ClusterTarget(login.withDropCopy(), lock.get());
            }
        }
        throw new TontineException("at most " + MAX_RUNS_AT_ONCE + " runs can use one cluster at a time");
    }

    @Override
    public void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        // The engine rejects anything over its own limit alike, so cutting it to the SDK's changes no event.
        int carried = Math.min(length, TontineClient.MAX_SEND_LENGTH);
        if (client.send(command, offset, carried) == TontineClient.BACK_PRESSURED) {
            await(() -> client.send(command, offset, carried) != TontineClient.BACK_PRESSURED);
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
        CloseHelper.closeAll(client, loginLock);
    }

    private void await(BooleanSupplier condition) {
        long answered = client.lastAnswered();
        while (!client.pollUntil(condition, PATIENCE)) {
            if (client.lastAnswered() == answered) {
                throw new TontineException("the cluster has answered nothing for " + PATIENCE.toMinutes()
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
