package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.ChildJvm;
import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.process.Quiescence;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.local.FixLogin;
import dev.tontine.server.Ports;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** One system in a FIX comparison at saturation: its processes, and the clients that load them. */
final class SystemUnderTest implements AutoCloseable {
    private static final String LOAD_CLIENT = "load-client";

    final String name;

    private final Load load;
    private final Processes processes;
    private final Quiescence quiescence;
    private final LongSupplier quotesSent;
    private final Runnable awaitFollowers;

    /**
     * A turn at saturation.
     *
     * @param orders the sessions' requests. Away quotes are not counted
     * @param processorNs the processor time of each process, by its role
     */
    record Turn(long orders, long elapsedNs, Map<String, Long> processorNs) {
        double ordersPerSecond() {
            return (double) orders * 1e9 / (double) elapsedNs;
        }

        /** Each process's nanoseconds per order, over some turns. */
        static Map<String, Double> processorNsPerOrder(List<Turn> turns) {
            double orders = (double) turns.stream().mapToLong(Turn::orders).sum();
            Map<String, Double> each = new LinkedHashMap<>();
            turns.forEach(turn ->
                    turn.processorNs.forEach((role, ns) -> each.merge(role, (double) ns / orders, Double::sum)));
            return each;
        }
    }

    private SystemUnderTest(
            String name, Load load, Processes processes, LongSupplier quotesSent, Runnable awaitFollowers) {
        this.name = name;
        this.load = load;
        this.processes = processes;
        this.quotesSent = quotesSent;
        this.awaitFollowers = awaitFollowers;
        quiescence = processes.quiescence();
    }

    /** Logs some sessions on at one of a venue's gateways. */
    static SystemUnderTest throughGateway(LocalVenue venue, int gateway, FixFlow flow, FixSessions sessions) {
        return asVenue(venue, venue.processes(gateway), flow, sessions.logOn(venue.fix(gateway)), sessions.lastTrade);
    }

    /** Gives each of a flow's sessions a login through the SDK. */
    static SystemUnderTest throughSdk(LocalVenue venue, FixFlow flow) {
        List<String> logins = IntStream.range(0, flow.sessions())
                .mapToObj(session -> venue.newLogin(FixFlow.firmOf(session)).name())
                .toList();
        Observers.LastTrade lastTrade = new Observers.LastTrade();
        Load load = new Load("the SDK's cluster");
        for (int first = 0; first < VenueFlow.FIRMS; first++) {
            SdkFirm firm = new SdkFirm();
            List<Sender> senders = new ArrayList<>();
            for (int i = first; i < flow.sessions(); i += VenueFlow.FIRMS) {
                Connection connection =
                        firm.logIn(venue.nodes.cluster.login(logins.get(i)), lastTrade, flow.inFlightEach());
                senders.add(new Sender(connection, flow.rounds().get(i), 1));
            }
            senders.forEach(load::add);
            load.add(firm);
        }
        return asVenue(venue, venue.nodes.processes(), flow, load, lastTrade);
    }

    /** Starts an acceptor that only acknowledges. Closing the scratch ends its process. */
    static SystemUnderTest ofAcceptor(String name, Class<?> main, FixFlow flow, Scratch scratch) throws IOException {
        int port = Ports.freeBlock(10_000, 1000, 1);
        List<String> arguments = new ArrayList<>(List.of(Integer.toString(port), scratch.dir.toString()));
        FixSessions sessions = flow.inFix(firm -> {
            FixLogin login = new FixLogin("session-" + arguments.size(), "unchecked");
            arguments.add(login.name());
            return login;
        });
        Process acceptor = ChildJvm.start(Redirect.PIPE, List.of(), main, arguments.toArray(String[]::new));
        scratch.closing(() -> acceptor.destroyForcibly().waitFor());
        if (acceptor.inputReader().readLine() == null) {
            throw new IllegalStateException("the " + name + " acceptor has not started");
        }
        Load load = sessions.logOn(new Address(Ports.LOOPBACK, port));
        return new SystemUnderTest(name, load, new Processes().add("acceptor", acceptor.pid()), () -> 0, () -> {});
    }

    /** Saturates the system for a time. The turn lasts until every process has gone idle again. */
    Turn turn(long durationNs) {
        Map<String, Long> before = processorNs();
        long quotesBefore = quotesSent.getAsLong();
        long startNs = System.nanoTime();
        long orders = load.saturate(durationNs) - (quotesSent.getAsLong() - quotesBefore);
        long clientNs = threadProcessorNs();
        awaitFollowers.run();
        long elapsedNs = quiescence.await() - startNs;
        Map<String, Long> used = processorNs();
        // The time spent waiting for the other processes to go idle is not part of the load.
        used.put(LOAD_CLIENT, clientNs);
        before.forEach((role, ns) -> used.merge(role, -ns, Long::sum));
        return new Turn(orders, elapsedNs, used);
    }

    /** Runs an untimed turn, and returns the JIT compilers' share of a core. */
    double warmUpTurn(long durationNs) {
        return processes.compilerShareOf(() -> turn(durationNs));
    }

    @Override
    public void close() {
        load.close();
    }

    private Map<String, Long> processorNs() {
        Map<String, Long> times = processes.processorNs();
        times.put(LOAD_CLIENT, threadProcessorNs());
        return times;
    }

    private static long threadProcessorNs() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** Adds the feed of away quotes, the drop copy and the feed subscriber. */
    private static SystemUnderTest asVenue(
            LocalVenue venue, Processes processes, FixFlow flow, Load load, Observers.LastTrade lastTrade) {
        Sender quotes = new Sender(
                new SdkConnection(venue.nodes.cluster.login("feed"), lastTrade),
                flow.awayQuotes(),
                flow.sessions() / VenueFlow.COMMANDS_PER_AWAY_QUOTE);
        load.add(quotes);
        load.setObservers(new Observers(venue.nodes.cluster, lastTrade));
        return new SystemUnderTest(venue.name, load, processes, quotes::sent, venue.nodes::awaitFollowers);
    }
}
