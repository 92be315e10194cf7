package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.cluster.LocalVenue.Build;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a long day through gateways with small heaps. A refused request or a gateway's exit fails the run. */
final class FixHeap {
    static final String NAME = "fix/heap";
    static final long DEFAULT_REQUESTS = 20_000_000;

    private static final String MAX_HEAP = "-Xmx256m";
    // Without this flag, the serial collector would leave dead objects among the live ones.
    private static final String COMPACT_FULLY = "-XX:MarkSweepAlwaysCompactCount=1";
    private static final List<String> ROLES = List.of("serving-gateway", "other-gateway");
    private static final int EARLY_SHARE = 10;
    private static final long MIN_TURN_NS = 100_000_000;
    // The rate rises as the code is compiled, so a long turn would overshoot.
    private static final long MAX_TURN_NS = 10_000_000_000L;

    private final Plan plan;
    private final long requests;
    private long sent;
    private double ordersPerSecond;

    /** One gateway's heap and disk use after a number of requests. */
    record Reading(long requests, WatchedGateway.Heap heap, long diskBytes) {
        double allocatedPerOrderSince(Reading earlier) {
            return (double) (heap.allocated() - earlier.heap.allocated()) / (double) (requests - earlier.requests);
        }

        double diskBytesPerRequest() {
            return (double) diskBytes / (double) requests;
        }
    }

    FixHeap(Plan plan, long requests) {
        this.plan = plan;
        this.requests = requests;
    }

    void run() throws IOException {
        List<String> flags = Stream.concat(JavaProcess.flagsOf("gateway").stream(), Stream.of(MAX_HEAP, COMPACT_FULLY))
                .toList();
        try (Scratch scratch = plan.newScratch()) {
            LocalVenue venue = new LocalVenue(scratch, new Build("Tontine", List.of(), flags, WatchedGateway.class))
                    .startGateways();
            FixFlow flow = FixFlow.of(venue.flow, VenueFlow.FIRMS);
            SystemUnderTest system =
                    scratch.closing(SystemUnderTest.throughGateway(venue, 0, flow, flow.inFix(venue::newLogin)));
            List<Reading> early = readAfter(requests / EARLY_SHARE, system, venue);
            List<Reading> halfway = readAfter(requests / 2, system, venue);
            List<Reading> end = readAfter(requests, system, venue);

            Report report = plan.report();
            report.heading("A long day with " + MAX_HEAP, "at the end", "early");
            report.figure(NAME + "/requests", (double) sent, "passed, with none refused");
            for (int id = 0; id < ROLES.size(); id++) {
                Reading last = end.get(id);
                String role = "/" + ROLES.get(id);
                Pair live = new Pair(
                        (double) last.heap.live(), (double) early.get(id).heap.live());
                report.besideSmall(
                        NAME + "/live" + role, live, "bytes; early is after " + early.get(id).requests + " requests");
                report.figure(
                        NAME + "/allocated" + role,
                        last.allocatedPerOrderSince(halfway.get(id)),
                        "bytes an order in the second half");
                report.figure(NAME + "/disk" + role, last.diskBytesPerRequest(), "bytes a request");
            }
        }
    }

    private List<Reading> readAfter(long total, SystemUnderTest system, LocalVenue venue) throws IOException {
        do {
            // Use few turns, since each pause lets the other gateway catch up.
            long remainingNs = ordersPerSecond == 0 ? 0 : (long) ((double) (total - sent) * 1e9 / ordersPerSecond);
            SystemUnderTest.Turn turn = system.turn(Math.max(MIN_TURN_NS, Math.min(MAX_TURN_NS, remainingNs)));
            sent += turn.orders();
            ordersPerSecond = turn.ordersPerSecond();
        } while (sent < total);
        List<Reading> readings = new ArrayList<>();
        for (int id = 0; id < ROLES.size(); id++) {
            Path dir = venue.gateways.logFile(id).resolveSibling("");
            readings.add(new Reading(sent, WatchedGateway.ask(dir), bytesIn(dir)));
        }
        return readings;
    }

    private static long bytesIn(Path dir) throws IOException {
        try (Stream<Path> files = Files.walk(dir)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
