package dev.tontine.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The drills whose faults no other test injects. */
@Timeout(300)
class DrillsIT {
    @TempDir
    Path dir;

    @Test
    void oneCommandRunsSeveralDrills() {
        assertPass(List.of("pause-leader", "kill-during-snapshot"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"replace-disk", "lose-quorum", "rolling-restart", "slow-client", "one-way-partition"})
    void nothingIsLostIn(String drill) {
        assertPass(List.of(drill));
    }

    @Test
    void nothingIsLostWhenEachGatewayDiesInTurn() {
        assertPass(List.of("kill-gateway"), "--reports=10000");
    }

    @Test
    void nothingIsLostInAShortChaos() {
        assertPass(List.of("chaos"), "--minutes=0.2");
    }

    /** Asserts that each drill passes, prints one line of JSON and nothing else, and leaves no file. */
    private void assertPass(List<String> names, String... options) {
        Outcome drills =
                Outcome.of(Stream.of(List.of("drill", "--json", "--seed=1", "--dir=" + dir), List.of(options), names)
                        .flatMap(List::stream)
                        .toArray(String[]::new));

        assertThat(drills.status()).as(drills.err()).isEqualTo(ExitStatus.OK);
        assertThat(drills.out().lines())
                .zipSatisfy(
                        names,
                        (line, name) -> assertThat(line)
                                .matches("\\{\"drill\":\"" + name + "\",\"passed\":true,\"outageMs\":[1-9]\\d*,.*}"));
        assertThat(dir).isEmptyDirectory();
    }
}
