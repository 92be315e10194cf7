package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.gateway.FixLogin;
import dev.tontine.node.local.Ports;
import dev.tontine.node.support.JavaProcess;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the figures of a running gateway. The venue has its rules on, a feed of away quotes, a drop copy and a subscriber. */
final class FixComparison {
    private static final String THROUGHPUT = "fix/throughput";
    private static final String MEDIAN = "fix/latency-p50";
    private static final String TAIL = "fix/latency-p99";
    private static final String SESSIONS = "fix/sessions";
    private static final String CROWD_THROUGHPUT = "fix/throughput-200-sessions";
    private static final int CROWD = 200;
    private static final int MOST_UNANSWERED = 4000;
    private static final int WARM_UP_TURNS = 8;

    static final List<String> NAMES = List.of(THROUGHPUT, MEDIAN, TAIL, SESSIONS, CROWD_THROUGHPUT);

    private final VenueFlow flow = new VenueFlow();
    private final Comparison.Plan plan;
    private final Entrant venue;
    private final Address gateway;
    private final Scratch scratch;
    private int logins;

    FixComparison(Comparison.Plan plan, Entrant venue, Address gateway, Scratch scratch) {
        this.plan = plan;
        this.venue = venue;
        this.gateway = gateway;
        this.scratch = scratch;
    }

    void run() throws IOException {
        venue.operate(flow.setUp());
        plan.report().heading("At saturation", "Tontine", "QuickFIX/J");
        // It also warms the gateway for the round trips.
        report(THROUGHPUT, saturate(VenueFlow.FIRMS), "orders/s");
        if (plan.chosen().contains(MEDIAN) || plan.chosen().contains(TAIL)) {
            plan.report().heading("Round trips", "FIX", "SDK");
            pace();
        }
        if (plan.chosen().contains(SESSIONS) || plan.chosen().contains(CROWD_THROUGHPUT)) {
            plan.report().heading("With " + CROWD + " sessions", "Tontine", "QuickFIX/J");
            report(CROWD_THROUGHPUT, saturate(CROWD), "orders/s");
        }
    }

    private Pair saturate(int sessions) throws IOException {
        List<FixLogin> traders =
                IntStream.range(0, sessions).mapToObj(this::newLogin).toList();
        Address peer = startPeer(traders);
        Onlookers.LastTrade lastTrade = new Onlookers.LastTrade();
        try (Load ours = new Load();
                Load theirs = new Load()) {
            List<FixConnection> held = new ArrayList<>();
            for (int i = 0; i < sessions; i++) {
                Workload round = flow.roundOf(firmOf(i));
                held.add(logOn(gateway, traders.get(i), sessions, lastTrade));
                ours.add(new Sender(held.get(i), round, 1));
                theirs.add(new Sender(logOn(peer, traders.get(i), sessions, lastTrade), round, 1));
            }
            Sender quotes = new Sender(
                    new SdkConnection(venue.cluster.login("feed"), lastTrade),
                    flow.roundOfAwayQuotes(),
                    sessions / VenueFlow.COMMANDS_AN_AWAY_QUOTE);
            ours.add(quotes);
            ours.watchWith(new Onlookers(venue.cluster, lastTrade));
            Pair rates = Pair.inTurns(
                    WARM_UP_TURNS,
                    plan.rounds(),
                    () -> ordersPerSecond(ours, quotes::sent),
                    () -> ordersPerSecond(theirs, () -> 0));
            if (sessions == CROWD && plan.chosen().contains(SESSIONS)) {
                plan.report()
                        .figure(
                                SESSIONS,
                                (double) held.stream()
                                        .filter(each -> each.answered() > 0)
                                        .count(),
                                "trading through one gateway");
            }
            return rates;
        }
    }

    private double ordersPerSecond(Load load, LongSupplier quotesSent) {
        long startNs = System.nanoTime();
        long quotesBefore = quotesSent.getAsLong();
        long orders = load.saturate(plan.turnNs()) - (quotesSent.getAsLong() - quotesBefore);
        venue.awaitFollowers();
        return (double) orders * 1e9 / (double) (System.nanoTime() - startNs);
    }

    private void pace() {
        Onlookers.LastTrade lastTrade = new Onlookers.LastTrade();
        try (Load fix = new Load();
                Load sdk = new Load()) {
            fix.add(new Sender(logOn(gateway, newLogin(0), 1, lastTrade), flow.roundOf(firmOf(0)), 1));
            sdk.add(new Sender(
                    new SdkConnection(venue.cluster.login(newLogin(1).name()), lastTrade), flow.roundOf(firmOf(1)), 1));
            RoundTrips trips = RoundTrips.inTurns(plan, plan.rate(), fix, sdk);
            report(MEDIAN, trips.microsAt(50), "microseconds at " + plan.rate() + "/s");
            report(TAIL, trips.microsAt(99), "microseconds at " + plan.rate() + "/s");
        }
    }

    private Address startPeer(List<FixLogin> traders) throws IOException {
        int port = Ports.freeBlock(10_000, 1000, 1);
        String[] arguments = Stream.concat(
                        Stream.of(scratch.dir.resolve("store").toString(), Integer.toString(port)),
                        traders.stream().map(FixLogin::name))
                .toArray(String[]::new);
        Process peer = JavaProcess.of(List.of(), List.of(), StockAcceptor.class, arguments)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        scratch.closing(() -> peer.destroyForcibly().waitFor());
        if (peer.inputReader().readLine() == null) {
            throw new IllegalStateException("the QuickFIX/J acceptor has not started");
        }
        return new Address(Ports.LOOPBACK, port);
    }

    private FixLogin newLogin(int index) {
        return FixLogin.addTrader(venue.cluster, "fix-" + logins++, firmOf(index));
    }

    private void report(String name, Pair pair, String unit) {
        if (plan.chosen().contains(name)) {
            plan.report().besidePeer(name, pair, unit);
        }
    }

    private static FixConnection logOn(Address acceptor, FixLogin login, int sessions, Onlookers.LastTrade lastTrade) {
        return FixConnection.logOn(acceptor, login, MOST_UNANSWERED / sessions, lastTrade);
    }

    private static String firmOf(int session) {
        return VenueFlow.firm(session % VenueFlow.FIRMS);
    }
}
