package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** To repeat a failure, run this with {@code -Dsimulation.seed=N}. {@code -Dsimulation.seeds=N} runs more of them. */
class SimulationTest {
    private static final int DEFAULT_SEEDS = Boolean.getBoolean("tontine.full") ? 300 : 70;

    @TempDir
    Path dir;

    @Test
    void eachCommandIsAppliedOnceAndEachReportDeliveredOnceInOrder() {
        Long only = Long.getLong("simulation.seed");
        if (only != null) {
            run(only);
            return;
        }
        long[] met = new long[3];
        Map<String, Integer> tracked = new TreeMap<>();
        for (long seed = 1; seed <= Long.getLong("simulation.seeds", DEFAULT_SEEDS); seed++) {
            Simulation simulation = run(seed);
            met[0] += simulation.failovers;
            met[1] += simulation.losses();
            met[2] += simulation.disconnectCancels;
            simulation.trackers.met.forEach((what, times) -> tracked.merge(what, times, Integer::sum));
        }

        assertThat(Arrays.stream(met))
                .as("failovers, losses and cancels on disconnect")
                .allMatch(count -> count > 10);

        assertThat(tracked)
                .as("what the trackers met")
                .hasSize(7)
                .allSatisfy((what, times) -> assertThat(times).isGreaterThan(10));
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() {
        Simulation first = run(42);
        Simulation second = run(42);

        assertThat(List.of(second.commands, second.nowNs)).isEqualTo(List.of(first.commands, first.nowNs));
    }

    private Simulation run(long seed) {
        try {
            Simulation simulation = new Simulation(seed, dir);
            simulation.run();
            return simulation;
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + " failed: " + e.getMessage(), e);
        }
    }
}
