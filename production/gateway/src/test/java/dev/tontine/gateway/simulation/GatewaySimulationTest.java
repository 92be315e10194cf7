package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * To repeat a failure, run this with {@code -Dsimulation.seed=N}. {@code -Dsimulation.seeds=N} runs more of them, from {@code -Dsimulation.first=N}, and
 * {@code -Dsimulation.lines=N} shows more of a firm's last messages.
 */
class GatewaySimulationTest {
    private static final int FULL_SEEDS = 120;
    private static final int DEFAULT_SEEDS = Boolean.getBoolean("tontine.full") ? FULL_SEEDS : 24;
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");

    @Test
    void eachFirmsFillsAreTheLogsWhateverHappens() throws IOException {
        Long only = Long.getLong("simulation.seed");
        if (only != null) {
            run(only, scenarioOf(only));
            return;
        }
        long seeds = Long.getLong("simulation.seeds", DEFAULT_SEEDS);
        Map<Coverage, Integer> met = new EnumMap<>(Coverage.class);
        long first = Long.getLong("simulation.first", 1);
        for (long seed = first; seed < first + seeds; seed++) {
            run(seed, scenarioOf(seed)).met.forEach((what, times) -> met.merge(what, times, Integer::sum));
        }

        if (seeds >= FULL_SEEDS) {
            assertThat(met).containsOnlyKeys(Coverage.values());
        }
    }

    @Test
    void itFindsTheFillThatTheReleasedGatewayLoses() {
        assertThatThrownBy(() -> {
                    for (long seed = 1; seed <= 10; seed++) {
                        run(seed, Scenario.RELEASED);
                    }
                })
                .hasMessageContaining(FixFirm.FILLS_DIFFER);
    }

    @ParameterizedTest
    @EnumSource(names = {"CURRENT", "UPGRADE"})
    void aSeedAlwaysGivesTheSameRun(Scenario scenario) throws IOException {
        List<SimulationContext.Line> first = run(42, scenario).trace;

        assertThat(run(42, scenario).trace).isEqualTo(first);
    }

    private static Scenario scenarioOf(long seed) {
        return seed % 3 == 0 ? Scenario.UPGRADE : Scenario.CURRENT;
    }

    private static SimulationContext run(long seed, Scenario scenario) throws IOException {
        Path parent = Files.isWritable(SHARED_MEMORY) ? SHARED_MEMORY : Path.of(System.getProperty("java.io.tmpdir"));
        Path directory = Files.createTempDirectory(parent, "tontine-simulation-");
        PrintStream standardError = System.err;
        ByteArrayOutputStream gatewayLog = new ByteArrayOutputStream();
        System.setErr(new PrintStream(gatewayLog));
        try (GatewaySimulation simulation = new GatewaySimulation(seed, scenario, directory)) {
            simulation.run();
            assertThat(gatewayLog.toString()).doesNotContain("passing over", "cannot follow");
            return simulation.world;
        } catch (AssertionError | RuntimeException | IOException e) {
            String warnings = gatewayLog
                    .toString()
                    .lines()
                    .filter(line -> !line.contains(" INFO "))
                    .collect(Collectors.joining("\n"));
            throw new AssertionError(
                    "seed " + seed + " (" + scenario + ") failed: " + e.getMessage() + "\nThe gateways warned:\n"
                            + warnings,
                    e);
        } finally {
            System.setErr(standardError);
            IoUtil.delete(directory.toFile(), false);
        }
    }
}
