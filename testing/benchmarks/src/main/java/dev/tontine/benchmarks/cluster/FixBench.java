package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNullElse;

import dev.tontine.benchmarks.process.Release;
import dev.tontine.benchmarks.report.ReportOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs three nodes and two gateways, and measures them in turns with their peers. */
@Command(
        name = "fix",
        description = "A FIX gateway beside the SDK, two bare acceptors and another release.",
        footer = """

                These figures are long, and are taken only when --only names them:
                  takeover, takeover-baseline  a killed gateway's session, after a long day and a short one
                  takeover-100-sessions        what another session notices of 100 takeovers at once
                  heap                         a long day through gateways with -Xmx256m""")
public final class FixBench implements Callable<Integer> {
    private static final List<String> DEFAULT = concat(FixThroughput.NAMES, FixLatency.NAMES);
    private static final List<String> ONLY_WHEN_NAMED = concat(FixTakeover.NAMES, List.of(FixHeap.NAME));

    @Mixin
    ReportOptions options = new ReportOptions();

    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description = "Also run the nodes and gateways of this built checkout or distribution, for the figures "
                    + "whose names end in -baseline.")
    @Nullable
    Path baseline;

    @Option(names = "--rate", description = "Orders a second for the round trip. Default: ${DEFAULT-VALUE}.")
    int rate = 1000;

    @Option(names = "--seconds", description = "The length of a turn. Default: ${DEFAULT-VALUE}.")
    double seconds = 1.5;

    @Option(names = "--rounds", description = "Turns for each side. Default: ${DEFAULT-VALUE}.")
    int rounds = 7;

    @Option(
            names = "--max-warm-up",
            paramLabel = "TURNS",
            description = "The most turns that a side has for its compilers to go quiet. Default: ${DEFAULT-VALUE}.")
    int maxWarmUpTurns = 40;

    @Option(
            names = "--requests",
            description = "The requests of a long day. Default: " + FixTakeover.DEFAULT_REQUESTS
                    + " for a takeover, and " + FixHeap.DEFAULT_REQUESTS + " for the heap.")
    @Nullable
    Long requests;

    @Option(names = "--samples", description = "Takeovers of each kind. Default: ${DEFAULT-VALUE}.")
    int samples = 5;

    @Option(names = "--dir", description = "Where to put the logs and stores, which take some gigabytes for a time.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Override
    public Integer call() throws IOException {
        Plan plan = plan();
        try (Scratch scratch = plan.newScratch()) {
            plan.report().machine();
            Venues venues = new Venues(plan, scratch);
            new FixThroughput(plan, venues).run();
            if (plan.wantsAny(FixLatency.NAMES)) {
                new FixLatency(plan).run(venues);
            }
        }
        new FixTakeover(plan, requireNonNullElse(requests, FixTakeover.DEFAULT_REQUESTS), samples).run();
        if (plan.wants(FixHeap.NAME)) {
            new FixHeap(plan, requireNonNullElse(requests, FixHeap.DEFAULT_REQUESTS)).run();
        }
        if (plan.chosen().equals(Set.copyOf(possible(DEFAULT)))) {
            plan.report().text("%nTaken only when --only names them: %s", String.join(", ", possible(ONLY_WHEN_NAMED)));
        }
        return 0;
    }

    /** Validates the options, and starts nothing. */
    Plan plan() throws IOException {
        if (rate < 100 || rate > 5000 || !(seconds >= 0.1 && seconds <= 10)) {
            throw new IllegalArgumentException("--rate must be 100 to 5,000, and --seconds 0.1 to 10");
        } else if (rounds < 1 || samples < 1 || maxWarmUpTurns < 1) {
            throw new IllegalArgumentException("--rounds, --samples and --max-warm-up must be 1 or more");
        } else if (requests != null && (requests < 10_000 || requests > 1_000_000_000)) {
            throw new IllegalArgumentException("--requests must be 10,000 to 1,000,000,000");
        }
        Set<String> chosen = options.choose(possible(concat(DEFAULT, ONLY_WHEN_NAMED)), possible(DEFAULT));
        return new Plan(
                options.report(),
                chosen,
                rounds,
                (long) (seconds * 1e9),
                rate,
                parent,
                baseline == null ? null : LocalVenue.Build.of(new Release(baseline)),
                maxWarmUpTurns);
    }

    private List<String> possible(List<String> names) {
        return Plan.possible(names, baseline);
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
