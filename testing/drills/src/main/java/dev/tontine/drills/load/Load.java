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
 * <p>Steer it from one thread. A method that waits throws a {@link DrillException} if it waits too long, or if the
 * venue has ended a login.
 */
public final class Load implements AutoCloseable {
    /** The commands a second that drills run at, besides answers to routes. */
    public static final int DRILL_RATE = 2000;

    /** The longest wait for anything that a healthy cluster does. It is long, for a busy machine's sake. */
    public static final Duration TIMEOUT = Duration.ofSeconds(90);

    private static final long TURN_NS = TimeUnit.MILLISECONDS.toNanos(1);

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
     * @param watcher is given the drop copy's reports, on the load's thread
     */
    public static Load start(
            Function<LoadLogin, ClientConfig> logins, Path journals, FlowSettings flow, ReportListener watcher) {
        Load load = new Load(flow);
        try {
            for (LoadLogin seat : LoadLogin.values()) {
                ReportListener application = load.traffic.listenerOf(seat, watcher);
                load.clients.put(seat, new JournaledClient(seat, logins.apply(seat), journals, application));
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
    public void call(LoadLogin seat, MessageEncoderFlyweight command) {
        awaitAnswers(Map.of(seat, send(seat, command)));
    }

    /** Waits until a seat has every report that the venue had made for it when this was called. */
    public void catchUp(LoadLogin seat) {
        awaitAnswers(probe(List.of(seat)));
    }

    /** Waits until each client that is not stalled has had an answer to a new command. */
    public void awaitTrading() {
        awaitAnswers(probe(pollingSeats()));
    }

    /** Sends a new command, and tells whether it is answered within a time. */
    public boolean isAnsweredWithin(Duration time) {
        Predicate<JournaledClient> answered = hasAnswer(probe(List.of(LoadLogin.OPERATOR)));
        return Await.until(() -> loginsWithout(answered).isEmpty(), time);
    }

    /**
     * The outage as clients saw it: of the waits that have ended since the last call, the longest for which a client had
     * a command out and got no answer.
     */
    public synchronized Duration takeLongestWait() {
        return Duration.ofNanos(clients.values().stream()
                .mapToLong(client -> client.waits.takeLongestNs())
                .max()
                .orElse(0));
    }

    /** Stops a client's application from polling. */
    public synchronized void stall(LoadLogin seat) {
        stalled.add(seat);
    }

    /** Lets a stalled client poll again, and waits until it has caught up. Its wait was its own doing, and is no outage. */
    public void resume(LoadLogin seat) {
        synchronized (this) {
            stalled.remove(seat);
        }
        catchUp(seat);
        synchronized (this) {
            client(seat).waits.takeLongestNs();
        }
    }

    /** How many commands the clients have sent. */
    public synchronized long sent() {
        return clients.values().stream()
                .mapToLong(client -> client.sdk.lastRequest())
                .sum();
    }

    /** How many of those are answered. */
    public synchronized long answered() {
        return clients.values().stream()
                .mapToLong(client -> client.sdk.lastAnswered())
                .sum();
    }

    /** Stops sending, waits until every client has all its answers and reports, and closes. */
    public void finish() {
        finish(() -> {});
    }

    /** The same, and lets other clients finish once nothing more will happen to their orders. */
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
        // Now that nothing is on its way, one more answer proves that no report is either. Only the drop copy is
        // told of another's query, so it goes last.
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

    /** One that fell due later would make reports that no client is there for, and move the nodes' hashes. */
    private void endTimers() {
        awaitTrading();
        catchUp(LoadLogin.DROP_COPY);
        synchronized (this) {
            traffic.endTimers();
        }
        // A timed order lives until its last routed shares are answered for.
        catchUp(LoadLogin.OPERATOR);
        catchUp(LoadLogin.ROUTER);
        catchUp(LoadLogin.ROUTER);
    }

    private void logInAndSetUp() {
        Thread thread = new Thread(this::run, "load");
        thread.setDaemon(true);
        thread.start();
        awaitEach("log in", client -> client.sdk.state() == ConnectionState.CONNECTED);
        synchronized (this) {
            traffic.sendSetUp();
        }
        catchUp(LoadLogin.OPERATOR);
    }

    private void run() {
        while (takeTurn()) {
            LockSupport.parkNanos(TURN_NS);
        }
    }

    private synchronized boolean takeTurn() {
        if (closed) {
            return false;
        }
        try {
            traffic.sendWhatIsDue(System.nanoTime());
            for (JournaledClient client : clients.values()) {
                if (!stalled.contains(client.seat)) {
                    client.takeTurn();
                }
            }
            return true;
        } catch (RuntimeException e) {
            failure = e;
            return false;
        }
    }

    /** Has each seat send a query. A role that may not ask is answered all the same, with a reject. */
    private Map<LoadLogin, Long> probe(Iterable<LoadLogin> seats) {
        Map<LoadLogin, Long> requests = new EnumMap<>(LoadLogin.class);
        seats.forEach(seat -> requests.put(seat, send(seat, commands.queryBook(traffic.anySymbol()))));
        return requests;
    }

    private synchronized long send(LoadLogin seat, MessageEncoderFlyweight command) {
        long request = client(seat).send(command);
        if (request == TontineClient.BACK_PRESSURED) {
            throw new DrillException(seat.login() + " has no room for another command");
        }
        return request;
    }

    private void awaitAnswers(Map<LoadLogin, Long> requests) {
        awaitEach("get an answer", hasAnswer(requests));
    }

    private static Predicate<JournaledClient> hasAnswer(Map<LoadLogin, Long> requests) {
        return client -> client.sdk.lastAnswered() >= requests.getOrDefault(client.seat, 0L);
    }

    private void awaitEach(String aim, Predicate<JournaledClient> condition) {
        if (!Await.until(() -> loginsWithout(condition).isEmpty(), TIMEOUT)) {
            throw new DrillException(
                    loginsWithout(condition) + " could not " + aim + " within " + TIMEOUT.toSeconds() + " s");
        }
    }

    private synchronized String loginsWithout(Predicate<JournaledClient> condition) {
        if (failure != null) {
            throw failure;
        }
        return clients.values().stream()
                .filter(condition.negate())
                .map(client -> client.seat.login())
                .collect(Collectors.joining(", "));
    }

    private synchronized EnumSet<LoadLogin> pollingSeats() {
        return EnumSet.complementOf(stalled);
    }

    private JournaledClient client(LoadLogin seat) {
        return Objects.requireNonNull(clients.get(seat));
    }
}
