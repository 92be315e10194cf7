package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Spread;
import dev.tontine.benchmarks.workload.LargeBooks;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.benchmarks.workload.WorkloadBuilder;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.Phase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times an opening and a close over a million orders, while the operator and a drop copy read every report. The engine
 * sends nothing during a command, so the first report shows how long it was held.
 */
final class LargeDay {
    private static final String OPENING = "pause/opening";
    private static final String CLOSE = "pause/close";
    private static final String LOST = "pause/reports-lost";
    static final List<String> OWN_NAMES = List.of(OPENING, CLOSE, LOST);
    static final List<String> BASELINE_NAMES =
            OWN_NAMES.stream().map(name -> name + Plan.BASELINE).toList();
    static final List<String> NAMES =
            Stream.concat(OWN_NAMES.stream(), BASELINE_NAMES.stream()).toList();

    private static final int STOCKS = 500;
    private static final int MAX_DAYS = 3;

    private final Workload crossing = LargeBooks.ofVenue(Pauses.ORDERS, STOCKS, true);
    private final Workload resting = LargeBooks.ofVenue(Pauses.ORDERS, STOCKS, false);
    private final Plan plan;

    LargeDay(Plan plan) {
        this.plan = plan;
    }

    /** The clusters are running: ours, and then the baseline's if it is wanted. None is warmed up, as no opening is. */
    void run(List<ClusterUnderTest> clusters) throws IOException {
        try (Scratch scratch = plan.newScratch()) {
            List<Side> sides = clusters.stream()
                    .map(nodes -> new Side(nodes, scratch.closing(new Load(nodes.name))))
                    .toList();
            for (int day = 0; day < Math.min(MAX_DAYS, plan.rounds()); day++) {
                sides.forEach(Side::openAndClose);
            }
            plan.report().heading("One command over " + Pauses.ORDERS + " orders", "Tontine", "baseline");
            Side ours = sides.get(0);
            Side last = sides.get(sides.size() - 1);
            report(OPENING, ours.openingsMs, last.openingsMs, "milliseconds");
            report(CLOSE, ours.closesMs, last.closesMs, "milliseconds");
            if (plan.wants(LOST)) {
                plan.report().figure(LOST, (double) ours.lost, "reports");
            }
            if (plan.wants(LOST + Plan.BASELINE)) {
                plan.report().figure(LOST + Plan.BASELINE, (double) last.lost, "reports");
            }
        }
    }

    private void report(String name, List<Double> ours, List<Double> baseline, String unit) {
        if (plan.wants(name)) {
            plan.report().figure(name, ours.stream().sorted().toList().get(ours.size() / 2), unit);
        }
        if (plan.wants(name + Plan.BASELINE)) {
            List<Pair> days = IntStream.range(0, ours.size())
                    .mapToObj(day -> new Pair(ours.get(day), baseline.get(day)))
                    .toList();
            plan.report().besidePeer(name + Plan.BASELINE, Spread.of(days), unit);
        }
    }

    private final class Side implements ReportListener {
        final List<Double> openingsMs = new ArrayList<>();
        final List<Double> closesMs = new ArrayList<>();
        long lost;

        private final ClusterUnderTest nodes;
        private final Load load;
        private final Connection operator;
        private final Connection dropCopy;
        private volatile long firstReportNs;

        Side(ClusterUnderTest nodes, Load load) {
            this.nodes = nodes;
            this.load = load;
            nodes.operate(LargeBooks.venue(STOCKS));
            operator = new SdkConnection(nodes.cluster.login("operator").withDropCopy(), this);
            dropCopy = new SdkConnection(nodes.cluster.login("drop-copy"), this);
            load.add(operator);
            load.add(dropCopy);
            enter(Phase.CLOSED);
        }

        @Override
        public void onReport(Report report) {
            // The operator may still be sent its copy of the drop copy's last refusal, which no request of its own
            // caused.
            if (firstReportNs == 0 && report.request() != 0) {
                firstReportNs = System.nanoTime();
            }
        }

        @Override
        public void onReportsLost(long first, long last) {
            lost += last - first + 1;
        }

        void openAndClose() {
            enter(Phase.PRE_OPEN);
            send(crossing);
            openingsMs.add(enter(Phase.CORE));
            enter(Phase.CLOSED);
            enter(Phase.CORE);
            send(resting);
            closesMs.add(enter(Phase.CLOSED));
        }

        /** Returns the milliseconds until the first report. */
        private double enter(Phase phase) {
            WorkloadBuilder change = new WorkloadBuilder();
            change.phase(phase);
            long startNs = System.nanoTime();
            firstReportNs = 0;
            send(change.workload());
            return (double) (firstReportNs - startNs) / 1e6;
        }

        /** Returns once both clients have every report, and the followers have caught up. */
        private void send(Workload commands) {
            load.sendAll(operator, commands);
            // Any answer comes after the reports before it, even this refusal.
            WorkloadBuilder query = new WorkloadBuilder();
            query.openOrders(VenueFlow.firm(VenueFlow.FIRMS));
            load.sendAll(dropCopy, query.workload());
            nodes.awaitFollowers();
        }
    }
}
