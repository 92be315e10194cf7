package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.cluster.SystemUnderTest.Turn;
import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Spread;
import dev.tontine.benchmarks.workload.VenueFlow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures at saturation: our gateway in turns with each peer, and with 200 sessions in turns with 20. */
final class FixThroughput {
    private static final int FEW = VenueFlow.FIRMS;
    private static final int MANY = 200;
    private static final String THROUGHPUT = "fix/throughput";
    private static final String PROCESSOR_TIME = "fix/processor-time";
    private static final String SESSIONS = "fix/sessions";
    private static final String SCALING = "fix/scaling";
    private static final String SDK = "-sdk";
    private static final String PHILADELPHIA = "-philadelphia";
    private static final String UNIT = "orders/s";

    static final List<String> NAMES = Stream.of(namesWith(FEW), namesWith(MANY), List.of(SCALING))
            .flatMap(List::stream)
            .toList();

    private final Plan plan;
    private final Venues venues;

    FixThroughput(Plan plan, Venues venues) {
        this.plan = plan;
        this.venues = venues;
    }

    void run() throws IOException {
        for (int sessions : List.of(FEW, MANY)) {
            if (plan.wantsAny(namesWith(sessions))) {
                try (Scratch scratch = plan.newScratch()) {
                    compare(FixFlow.of(venues.ours().flow, sessions), scratch);
                }
            }
        }
        if (plan.wants(SCALING)) {
            compareManyWithFew();
        }
    }

    private void compare(FixFlow flow, Scratch scratch) throws IOException {
        FixSessions sessions = flow.inFix(venues.ours()::newLogin);
        SystemUnderTest ours = scratch.closing(SystemUnderTest.throughGateway(venues.ours(), 0, flow, sessions));
        Map<String, SystemUnderTest> peers = peersByFigure(flow, scratch);
        List<SystemUnderTest> systems =
                Stream.concat(Stream.of(ours), peers.values().stream()).toList();
        WarmUp warmUp = plan.warmUp();
        systems.forEach(system -> warmUp.add(system.name, () -> system.warmUpTurn(turnNs())));
        warmUp.run();
        List<List<Turn>> rounds = IntStream.range(0, plan.rounds())
                .mapToObj(round ->
                        systems.stream().map(system -> system.turn(turnNs())).toList())
                .toList();

        plan.report().heading("At saturation, with " + flow.sessions() + " sessions", "Tontine", "peer");
        peers.forEach((figure, peer) -> {
            List<Pair> rates = rounds.stream()
                    .map(round -> new Pair(
                            round.get(0).ordersPerSecond(),
                            round.get(systems.indexOf(peer)).ordersPerSecond()))
                    .toList();
            plan.report().besidePeer(figure, Spread.of(rates), UNIT + " beside " + peer.name);
        });
        if (flow.sessions() == MANY && plan.wants(SESSIONS)) {
            plan.report().figure(SESSIONS, (double) sessions.trading(), "trading through one gateway");
        }
        String processorTime = nameOf(PROCESSOR_TIME, flow.sessions());
        if (plan.wants(processorTime)) {
            reportProcessorTime(processorTime, rounds, 0);
            SystemUnderTest baseline = peers.get(nameOf(THROUGHPUT, flow.sessions()) + Plan.BASELINE);
            if (baseline != null) {
                reportProcessorTime(processorTime + Plan.BASELINE, rounds, systems.indexOf(baseline));
            }
        }
    }

    private void reportProcessorTime(String name, List<List<Turn>> rounds, int system) {
        Turn.processorNsPerOrder(rounds.stream().map(round -> round.get(system)).toList())
                .forEach((role, ns) -> plan.report().figure(name + "/" + role, ns, "nanoseconds an order"));
    }

    /** Each peer has its own processes, so that its orders never trade with another's. */
    private Map<String, SystemUnderTest> peersByFigure(FixFlow flow, Scratch scratch) throws IOException {
        String name = nameOf(THROUGHPUT, flow.sessions());
        Map<String, SystemUnderTest> peers = new LinkedHashMap<>();
        if (plan.wants(name + Plan.BASELINE)) {
            LocalVenue venue = venues.baseline();
            peers.put(
                    name + Plan.BASELINE,
                    scratch.closing(SystemUnderTest.throughGateway(venue, 0, flow, flow.inFix(venue::newLogin))));
        }
        if (plan.wants(name + SDK)) {
            peers.put(name + SDK, scratch.closing(SystemUnderTest.throughSdk(venues.ofSdk(), flow)));
        }
        if (plan.wants(name)) {
            peers.put(
                    name,
                    scratch.closing(SystemUnderTest.ofAcceptor("QuickFIX/J", QuickFixAcceptor.class, flow, scratch)));
        }
        if (plan.wants(name + PHILADELPHIA)) {
            peers.put(
                    name + PHILADELPHIA,
                    scratch.closing(
                            SystemUnderTest.ofAcceptor("Philadelphia", PhiladelphiaAcceptor.class, flow, scratch)));
        }
        return peers;
    }

    private void compareManyWithFew() {
        SessionGroup many = new SessionGroup(MANY);
        SessionGroup few = new SessionGroup(FEW);
        // Sessions stay logged on through their warm-up. A logon for each turn would keep the compilers busy.
        List.of(many, few).forEach(SessionGroup::warmUp);
        List<Pair> rates = new ArrayList<>();
        for (int round = 0; round < plan.rounds(); round++) {
            rates.add(new Pair(many.ordersPerSecond(), few.ordersPerSecond()));
        }
        plan.report().heading("At saturation, by sessions", "with " + MANY, "with " + FEW);
        plan.report().besideSmall(SCALING, Spread.of(rates), UNIT);
    }

    private long turnNs() {
        return plan.turnNs();
    }

    private static List<String> namesWith(int sessions) {
        String name = nameOf(THROUGHPUT, sessions);
        Stream<String> names = Stream.of(
                name + Plan.BASELINE, name + SDK, name, name + PHILADELPHIA, nameOf(PROCESSOR_TIME, sessions));
        return Stream.concat(names, sessions == MANY ? Stream.of(SESSIONS) : Stream.empty())
                .toList();
    }

    private static String nameOf(String figure, int sessions) {
        return sessions == FEW ? figure : figure + "-" + sessions + "-sessions";
    }

    /** Sessions logged on only for their own turns. Idle sessions would slow the other group and flatter the ratio. */
    private final class SessionGroup {
        private final FixFlow flow;
        private final FixSessions sessions;

        SessionGroup(int count) {
            flow = FixFlow.of(venues.ours().flow, count);
            sessions = flow.inFix(venues.ours()::newLogin);
        }

        void warmUp() {
            try (SystemUnderTest system = logOn()) {
                plan.warmUp()
                        .add(flow.sessions() + " sessions", () -> system.warmUpTurn(turnNs()))
                        .run();
            }
        }

        /** The first turn after a logon fills new buffers, so the second is timed. */
        double ordersPerSecond() {
            try (SystemUnderTest system = logOn()) {
                system.turn(turnNs());
                return system.turn(turnNs()).ordersPerSecond();
            }
        }

        private SystemUnderTest logOn() {
            return SystemUnderTest.throughGateway(venues.ours(), 0, flow, sessions);
        }
    }
}
