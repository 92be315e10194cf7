package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNull;

import dev.tontine.benchmarks.cluster.LocalVenue.Build;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.Spread;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;

/** How long a firm waits when its gateway is killed, and what a firm at the other gateway notices. */
final class FixTakeover {
    static final long DEFAULT_REQUESTS = 5_000_000;

    private static final String TAKEOVER = "fix/takeover";
    private static final String OF_MANY = "fix/takeover-100-sessions";

    static final List<String> NAMES = List.of(TAKEOVER, TAKEOVER + Plan.BASELINE, OF_MANY);

    private static final int LONG_DAY_OVER_SHORT = 100;
    // A baseline may keep a session's whole day on its heap, and must replay it all within the logon timeout.
    private static final long MAX_BASELINE_REQUESTS = 500_000;
    private static final int MANY = 100;
    private static final int LONG_DAY_OVER_EACH_OF_MANY = 1000;
    private static final long INTERVAL_NS = 100_000_000;
    private static final int INTERVALS_BEFORE = 50;

    private final Plan plan;
    private final long requests;
    private final int samples;

    /** {@code requests} is the size of the long day. */
    FixTakeover(Plan plan, long requests, int samples) {
        this.plan = plan;
        this.requests = requests;
        this.samples = samples;
    }

    void run() throws IOException {
        if (plan.wants(TAKEOVER)) {
            onNewVenue(Build.OURS, failovers -> compareDays(TAKEOVER, failovers, requests));
        }
        if (plan.wants(TAKEOVER + Plan.BASELINE)) {
            long held = Math.min(requests, MAX_BASELINE_REQUESTS);
            onNewVenue(
                    requireNonNull(plan.baseline()),
                    failovers -> compareDays(TAKEOVER + Plan.BASELINE, failovers, held));
        }
        if (plan.wants(OF_MANY)) {
            onNewVenue(Build.OURS, this::watchFromSurvivor);
        }
    }

    private void onNewVenue(Build build, Consumer<Failovers> measure) throws IOException {
        try (Scratch scratch = plan.newScratch()) {
            measure.accept(new Failovers(plan, new LocalVenue(scratch, build).startGateways()));
        }
    }

    private void compareDays(String name, Failovers failovers, long longDay) {
        long shortDay = requests / LONG_DAY_OVER_SHORT;
        FixSessions large = failovers.withHistory(1, longDay);
        FixSessions small = failovers.withHistory(1, shortDay);
        List<Pair> times = new ArrayList<>();
        for (int sample = 0; sample < samples; sample++) {
            times.add(new Pair(takeoverMs(failovers, large), takeoverMs(failovers, small)));
        }
        plan.report().heading("From SIGKILL to a new order's answer", "long day", "short day");
        plan.report()
                .besideSmall(
                        name, Spread.of(times), "milliseconds after " + longDay + " and " + shortDay + " requests");
    }

    private static double takeoverMs(Failovers failovers, FixSessions session) {
        failovers.prepare();
        try (Load load = failovers.trade(session)) {

            return failovers.takeOver(session, load);
        }
    }

    private void watchFromSurvivor(Failovers failovers) {
        long history = requests / LONG_DAY_OVER_EACH_OF_MANY;
        FixSessions many = failovers.withHistory(MANY, history);
        Histogram meanwhile = new Histogram(3);
        Histogram justBefore = new Histogram(3);
        double[] takeoverMs = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            failovers.prepare();
            try (Load paced = failovers.newSessions(1).logOn(failovers.survivor());
                    Load load = failovers.trade(many)) {
                Deque<Histogram> before = new ArrayDeque<>();
                for (int i = 0; i < INTERVALS_BEFORE; i++) {
                    before.push(intervalOf(paced));
                }
                CompletableFuture<Double> takeover =
                        CompletableFuture.supplyAsync(() -> failovers.takeOver(many, load));
                // A longer sample has a worse maximum, so each interval is paired with one from before the takeover.
                do {
                    meanwhile.add(intervalOf(paced));
                    justBefore.add(before.isEmpty() ? new Histogram(3) : before.pop());
                } while (!takeover.isDone());
                takeoverMs[sample] = takeover.join();
            }
        }
        String unit = "microseconds at " + plan.rate() + "/s";
        plan.report().heading("Another session while " + MANY + " are taken over", "meanwhile", "before");
        plan.report().besidePeer(OF_MANY + "/p99", RoundTrips.microsAt(99, meanwhile, justBefore), unit);
        plan.report().besidePeer(OF_MANY + "/longest", RoundTrips.microsAt(100, meanwhile, justBefore), unit);
        plan.report()
                .figure(
                        OF_MANY + "/all-answered",
                        Report.median(takeoverMs),
                        "milliseconds after " + history + " requests each");
    }

    private Histogram intervalOf(Load paced) {
        Histogram roundTripsNs = new Histogram(3);
        paced.pace(plan.rate(), INTERVAL_NS, roundTripsNs);
        return roundTripsNs;
    }
}
