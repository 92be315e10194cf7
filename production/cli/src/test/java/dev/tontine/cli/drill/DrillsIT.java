package dev.tontine.cli.drill;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The drills whose faults no test of the {@code drills} module injects. */
@Timeout(300)
class DrillsIT {
    @TempDir
    Path dir;

    @Test
    void oneCommandRunsSeveralDrills() {
        Drills.assertPass(dir, List.of("pause-leader", "kill-during-snapshot"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"replace-disk", "lose-quorum", "rolling-restart", "slow-client", "one-way-partition"})
    void nothingIsLostIn(String drill) {
        Drills.assertPass(dir, List.of(drill));
    }

    @Test
    void nothingIsLostWhenEachGatewayDiesInTurn() {
        Drills.assertPass(dir, List.of("kill-gateway"), "--reports=10000");
    }

    @Test
    void nothingIsLostInAShortChaos() {
        Drills.assertPass(dir, List.of("chaos"), "--minutes=0.2");
    }
}
