package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One session's round trips at a fixed rate: through our gateway, through the SDK to the same nodes, and at the baseline. */
final class FixLatency {
    private static final String MEDIAN = "fix/latency-p50";
    private static final String TAIL = "fix/latency-p99";
    private static final List<String> BESIDE_BASELINE = List.of(MEDIAN + Plan.BASELINE, TAIL + Plan.BASELINE);

    static final List<String> NAMES =
            Stream.concat(Stream.of(MEDIAN, TAIL), BESIDE_BASELINE.stream()).toList();

    private final List<RoundTrips.Side> sides = new ArrayList<>();
    private final Plan plan;
    private final WarmUp saturated;

    FixLatency(Plan plan) {
        this.plan = plan;
        saturated = plan.warmUp();
    }

    void run(Venues venues) throws IOException {
        try (Scratch scratch = plan.newScratch()) {
            LocalVenue ours = venues.ours();
            FixFlow flow = FixFlow.of(ours.flow, 1);
            addGateway(ours, flow, scratch);
            ClientConfig login =
                    ours.nodes.cluster.login(ours.newLogin(FixFlow.firmOf(1)).name());
            Load sdk = scratch.closing(new Load("Tontine"));
            sdk.add(new Sender(
                    new SdkConnection(login, new ReportListener() {}), ours.flow.roundOf(FixFlow.firmOf(1)), 1));
            add("SDK", sdk, ours.processes(0));
            if (plan.wantsAny(BESIDE_BASELINE)) {
                addGateway(venues.baseline(), flow, scratch);
            }
            // At the fixed rate alone, code would take minutes to get hot.
            saturated.run();
            RoundTrips.warmUp(plan, sides);
            List<RoundTrips> trips = RoundTrips.inTurns(plan, sides);
            plan.report().heading("Round trips", "Tontine", "peer");
            report("", "SDK", trips.get(0), trips.get(1));
            if (plan.wantsAny(BESIDE_BASELINE)) {
                report(Plan.BASELINE, "baseline", trips.get(0), trips.get(2));
            }
        }
    }

    private void addGateway(LocalVenue venue, FixFlow flow, Scratch scratch) {
        add(venue.name, scratch.closing(flow.inFix(venue::newLogin).logOn(venue.fix(0))), venue.processes(0));
    }

    private void add(String name, Load load, Processes processes) {
        long turnNs = plan.turnNs();
        sides.add(new RoundTrips.Side(name, load, processes));
        saturated.add(name, () -> processes.compilerShareOf(() -> load.saturate(turnNs)));
    }

    private void report(String suffix, String peer, RoundTrips ours, RoundTrips theirs) {
        String unit = "microseconds at " + plan.rate() + "/s beside " + peer;
        if (plan.wants(MEDIAN + suffix)) {
            plan.report().besidePeer(MEDIAN + suffix, ours.microsBeside(theirs, 50), unit);
        }
        if (plan.wants(TAIL + suffix)) {
            plan.report().besidePeer(TAIL + suffix, ours.microsBeside(theirs, 99), unit);
        }
    }
}
