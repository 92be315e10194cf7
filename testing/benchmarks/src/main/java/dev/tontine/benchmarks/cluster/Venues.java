package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNull;

import dev.tontine.benchmarks.cluster.LocalVenue.Build;
import java.util.HashMap;
import java.util.Map;

/** The venues that take turns in a run. Each starts when a figure first needs it, and stays warm for the next figure. */
final class Venues {
    private final Map<Build, LocalVenue> started = new HashMap<>();
    private final Plan plan;
    private final Scratch scratch;

    Venues(Plan plan, Scratch scratch) {
        this.plan = plan;
        this.scratch = scratch;
    }

    LocalVenue ours() {
        return withGateways(Build.OURS);
    }

    LocalVenue baseline() {
        return withGateways(requireNonNull(plan.baseline()));
    }

    /** A second cluster of our nodes, with no gateways. */
    LocalVenue ofSdk() {
        return started.computeIfAbsent(Build.ours("SDK"), build -> new LocalVenue(scratch, build));
    }

    private LocalVenue withGateways(Build build) {
        return started.computeIfAbsent(build, absent -> new LocalVenue(scratch, build).startGateways());
    }
}
