package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** To repeat a failure, run this with {@code -Dsimulation.seed=N}. {@code -Dsimulation.seeds=N} runs more of them. */
class SimulationTest {
    @Test
    void eachCommandIsAppliedOnceAndEachReportDeliveredOnceInOrder() {
        Long only = Long.getLong("simulation.seed");
        if (only != null) {
            run(only);
            return;
        }
        long[] met = new long[3];
        for (long seed = 1; seed <= Long.getLong("simulation.seeds", 300); seed++) {
            Simulation simulation = run(seed);
            met[0] += simulation.failovers;
            met[1] += simulation.losses();
            met[2] += simulation.disconnectCancels;
        }

        assertThat(Arrays.stream(met))
                .as("failovers, losses and cancels on disconnect")
                .allMatch(count -> count > 10);
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() {
        Simulation first = run(42);
        Simulation second = run(42);

        assertThat(List.of(second.commands, second.nowNs)).isEqualTo(List.of(first.commands, first.nowNs));
    }

    private static Simulation run(long seed) {
        try {
            Simulation simulation = new Simulation(seed);
            simulation.run();
            return simulation;
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + " failed: " + e.getMessage(), e);
        }
    }
}
