package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.ReportOptions;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.benchmarks.workload.WorkloadBuilder;
import dev.tontine.local.FixLogin;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalGateways;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the operator's tools on a large venue, and a trader's round trips while the console watches it. */
@Command(name = "desk", description = "The operator's tools beside 10,000 instruments and 200 FIX sessions.")
public final class DeskBench implements Callable<Integer> {
    private static final String STATUS = "desk/status";
    private static final String PAGE = "desk/page";
    private static final String MEDIAN = "desk/latency-p50";
    private static final String TAIL = "desk/latency-p99";
    private static final int INSTRUMENTS = 10_000;
    private static final int SESSIONS = 200;
    private static final int ROUNDS = 5;
    private static final int ORDERS_PER_SECOND = 1000;
    private static final long WARM_UP_NS = 15_000_000_000L;
    private static final long TURN_NS = 5_000_000_000L;

    @Mixin
    ReportOptions options = new ReportOptions();

    @Option(names = "--dir", description = "Where to put the logs.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Override
    public Integer call() throws IOException {
        Set<String> chosen = options.choose(List.of(STATUS, PAGE, MEDIAN, TAIL));
        Report report = options.report();
        try (Scratch scratch = new Scratch(parent)) {
            report.machine();
            ClusterUnderTest venue = scratch.closing(new ClusterUnderTest(scratch, "tontine", Launch.DEFAULT));
            LocalGateways gateways = scratch.closing(new LocalGateways(venue.cluster, List.of()));
            venue.cluster.start();
            Address gateway = gateways.start(Map.of()).config(0).fix();
            DeskTools tools = scratch.closing(new DeskTools(venue.cluster.dir()));
            Load trader = scratch.closing(new Load("Tontine"));
            venue.connectOneFirm(trader);

            double smallMs = medianOf(tools::statusMs);
            scratch.closing(enlarge(venue, gateway));
            if (chosen.contains(STATUS)) {
                report.heading("venue status, with its JVM's start", "large", "small");
                report.besideSmall(STATUS, new Pair(medianOf(tools::statusMs), smallMs), "milliseconds");
            }

            if (chosen.contains(PAGE)) {
                tools.startConsole(INSTRUMENTS);
                report.heading("A new page");
                report.figure(PAGE, medianOf(tools::firstFrameMs), "milliseconds to its first whole frame");
                tools.stopConsole();
            }
            if (!chosen.contains(MEDIAN) && !chosen.contains(TAIL)) {
                return 0;
            }
            RoundTrips watched = new RoundTrips();
            RoundTrips alone = new RoundTrips();
            takeTurns(trader, tools, watched, alone);
            report.heading("A trader's round trips", "page open", "no console");
            if (chosen.contains(MEDIAN)) {
                report.besidePeer(MEDIAN, watched.microsBeside(alone, 50), "microseconds");
            }
            if (chosen.contains(TAIL)) {
                report.besidePeer(TAIL, watched.microsBeside(alone, 99), "microseconds");
            }
        }
        return 0;
    }

    /** Lists the instruments, each with a bid and an offer, and logs the sessions on. */
    private static Load enlarge(ClusterUnderTest venue, Address gateway) {
        WorkloadBuilder books = new WorkloadBuilder();
        books.firm("B", false);
        for (int i = 1; i < INSTRUMENTS; i++) {
            books.equity("S" + i, 1000);
            books.limit("S" + i, "B", Side.BUY, 100, 999, TimeInForce.DAY);
            books.limit("S" + i, "B", Side.SELL, 100, 1001, TimeInForce.DAY);
        }
        venue.operate(books.workload());
        FixSessions sessions = new FixSessions(1);
        for (int i = 0; i < SESSIONS; i++) {
            sessions.add(FixLogin.addTrader(venue.cluster, "fix-" + i, "F" + i), new Workload());
        }
        return sessions.logOn(gateway);
    }

    /** Alternates the two, since the machine's speed drifts. Each new console warms up first. */
    private static void takeTurns(Load trader, DeskTools tools, RoundTrips watched, RoundTrips alone)
            throws IOException {

        for (int round = 0; round < ROUNDS; round++) {
            tools.startConsole(INSTRUMENTS);
            trader.pace(ORDERS_PER_SECOND, WARM_UP_NS, new Histogram(3));
            trader.pace(ORDERS_PER_SECOND, TURN_NS, watched.newTurn());
            tools.stopConsole();
            trader.pace(ORDERS_PER_SECOND, TURN_NS, alone.newTurn());
        }
    }

    private static double medianOf(DoubleSupplier figure) {
        return Report.median(DoubleStream.generate(figure).limit(ROUNDS).toArray());
    }
}
