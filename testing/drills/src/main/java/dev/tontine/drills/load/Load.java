package dev.tontine.drills.load;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.drills.DrillException;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.server.Await;
import dev.tontine.server.Daemons;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.agrona.CloseHelper;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * One SDK client for each {@link LoadLogin}, trading on a thread of its own and keeping a {@link Journal}. It knows nothing
 * of the nodes but their addresses. It needs a new venue, which it then has to itself.
 *
 * <p>Control it from one thread. A method that waits throws a {@link DrillException} if it waits too long, or if the
 * venue has ended a login.
 */
public final class Load implements AutoCloseable {
    /** The commands a second that drills run at, besides answers to routes. */
    public static final int DRILL_RATE = 2000;

    /** The timeout for anything that a healthy cluster does. It is generous, for a busy machine's sake. */
    public static final Duration TIMEOUT = Duration.ofSeconds(90);

    private static final long POLL_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Map<LoadLogin, JournaledClient> clients = new EnumMap<>(LoadLogin.class);
    private final EnumSet<LoadLogin> stalled = EnumSet.noneOf(LoadLogin.class);
    private final Commands commands = new Commands();
    private final Traffic traffic;
    private final boolean setsTimers;
    private @Nullable RuntimeException failure;
    private boolean closed;

    private Load(FlowSettings flow) {
        traffic = new Traffic(flow, this::client);
        setsTimers = flow.profile() == Profile.RULES_2;
    }

    /** A flow over every rule and risk control and through whole trading days, with a few commands wrong on purpose. */
    public static FlowSettings allRules(long seed) {
        return FlowSettings.of(Profile.RULES_2, seed).withRiskControls().withFaultyPercent(1);
    }

    /**
     * Logs the clients in, and lists the flow's firms and instruments. Trading starts with {@link #setRate}.
     *
     * @param journals the directory for the journals
     * @param watcher receives the drop copy's reports, on the load's thread
     */
    public static Load start(
            Function<LoadLogin, ClientConfig> logins, Path journals, FlowSettings flow, ReportListener watcher) {
        Load load = new Load(flow);
        try {
            for (LoadLogin login : LoadLogin.values()) {
                ReportListener application = load.traffic.listenerOf(login, watcher);
                load.clients.put(login, new JournaledClient(login, logins.apply(login), journals, application));
            }
            load.logInAndSetUp();
            return load;
        } catch (RuntimeException e) {
            load.close();
            throw e;
        }
    }

    /** Sets how many commands a second the flow sends, whether or not they are answered. */
    public synchronized void setRate(int commandsPerSecond) {
        traffic.setRate(commandsPerSecond);
    }

    /** Sends a command of the caller's own among the flow's, and waits for its answer. */
    public void call(LoadLogin login, MessageEncoderFlyweight command) {
        awaitAnswers(Map.of(login, send(login, command)));
    }

    /** Waits until a login has every report that the venue had made for it when this was called. */
    public void catchUp(LoadLogin login) {
        awaitAnswers(probe(List.of(login)));
    }

    /** Waits until each client that is not stalled has had an answer to a new command. */
    public void awaitTrading() {
        awaitAnswers(probe(pollingLogins()));
    }

    /** Sends a new command, and tells whether it is answered within a time. */
    public boolean isAnsweredWithin(Duration time) {
        Predicate<JournaledClient> answered = hasAnswer(probe(List.of(LoadLogin.OPERATOR)));
        return Await.until(() -> loginsWithout(answered).isEmpty(), time);
    }

    /** The outage as clients saw it: the longest wait for an answer that has ended since the last call. */
    public synchronized Duration takeLongestWait() {
        return Duration.ofNanos(clients.values().stream()
                .mapToLong(client -> client.outage.takeLongestNs())
                .max()
                .orElse(0));
    }

    /** Stops a client's application from polling. */
    public synchronized void stall(LoadLogin login) {
        stalled.add(login);
    }

    /** Lets a stalled client poll again, and waits until it has caught up. That wait does not count as outage. */
    public void resume(LoadLogin login) {
        synchronized (this) {
            stalled.remove(login);
        }
        catchUp(login);
        synchronized (this) {
            client(login).outage.takeLongestNs();
        }
    }

    /** How many commands the clients have sent. */
    public synchronized long sent() {
        return clients.values().stream()
                .mapToLong(client -> client.sdk.lastRequest())
                .sum();
    }

    /** How many commands have been answered. */
    public synchronized long answered() {
        return clients.values().stream()
                .mapToLong(client -> client.sdk.lastAnswered())
                .sum();
    }

    /** Stops sending, waits until every client has all its answers and reports, and closes. */
    public void finish() {
        finish(() -> {});
    }

    /** As {@link #finish()}, and runs {@code others} once trading has stopped, so that other clients can finish too. */
    public void finish(Runnable others) {
        synchronized (this) {
            traffic.setRate(0);
            stalled.clear();
        }
        if (setsTimers) {
            endTimers();
        }
        synchronized (this) {
            traffic.stop();
        }
        awaitTrading();
        others.run();
        // No command is in flight, so one more answer proves that no report is either. Only the drop copy
        // receives reports of other logins' queries, so it goes last.
        awaitAnswers(probe(EnumSet.complementOf(EnumSet.of(LoadLogin.DROP_COPY))));
        catchUp(LoadLogin.DROP_COPY);
        close();
    }

    /** Logs the clients out, and completes their journals. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            CloseHelper.closeAll(clients.values());
        }
    }

    /** Ends the venue's timers, which would otherwise make reports that no client reads, and change the hashes. */
    private void endTimers() {
        awaitTrading();
        catchUp(LoadLogin.DROP_COPY);
        synchronized (this) {
            traffic.endTimers();
        }
        // A good-till-time order lives until its last route is answered.
        catchUp(LoadLogin.OPERATOR);
        catchUp(LoadLogin.ROUTER);
        catchUp(LoadLogin.ROUTER);
    }

    private void logInAndSetUp() {
        Daemons.start("load", this::run);
        awaitEach("log in", client -> client.sdk.state() == ConnectionState.CONNECTED);
        synchronized (this) {
            traffic.sendSetUp();
        }
        catchUp(LoadLogin.OPERATOR);
    }

    private void run() {
        while (doWork()) {
            LockSupport.parkNanos(POLL_INTERVAL_NS);
        }
    }

    private synchronized boolean doWork() {
        if (closed) {
            return false;
        }
        try {
            traffic.sendWhatIsDue(System.nanoTime());
            for (JournaledClient client : clients.values()) {
                if (!stalled.contains(client.login)) {
                    client.doWork();
                }
            }
            return true;
        } catch (RuntimeException e) {
            failure = e;
            return false;
        }
    }

    /** Has each login send a query. A role that may not ask is answered all the same, with a reject. */
    private Map<LoadLogin, Long> probe(Iterable<LoadLogin> logins) {
        Map<LoadLogin, Long> requests = new EnumMap<>(LoadLogin.class);
        logins.forEach(login -> requests.put(login, send(login, commands.queryBook(traffic.anySymbol()))));
        return requests;
    }

    private synchronized long send(LoadLogin login, MessageEncoderFlyweight command) {
        long request = client(login).send(command);
        if (request == TontineClient.BACK_PRESSURED) {
            throw new DrillException(login.login() + " has no room for another command");
        }
        return request;
    }

    private void awaitAnswers(Map<LoadLogin, Long> requests) {
        awaitEach("get an answer", hasAnswer(requests));
    }

    private static Predicate<JournaledClient> hasAnswer(Map<LoadLogin, Long> requests) {
        return client -> client.sdk.lastAnswered() >= requests.getOrDefault(client.login, 0L);
    }

    private void awaitEach(String goal, Predicate<JournaledClient> condition) {
        if (!Await.until(() -> loginsWithout(condition).isEmpty(), TIMEOUT)) {
            throw new DrillException(
                    loginsWithout(condition) + " could not " + goal + " within " + TIMEOUT.toSeconds() + " s");
        }
    }

    private synchronized String loginsWithout(Predicate<JournaledClient> condition) {
        if (failure != null) {
            throw failure;
        }
        return clients.values().stream()
                .filter(condition.negate())
                .map(client -> client.login.login())
                .collect(Collectors.joining(", "));
    }

    private synchronized EnumSet<LoadLogin> pollingLogins() {
        return EnumSet.complementOf(stalled);
    }

    private JournaledClient client(LoadLogin login) {
        return Objects.requireNonNull(clients.get(login));
    }
}
