package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ReportListener;
import dev.tontine.drills.load.Load;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The drills of the network, the disk and the clock, on one cluster to save starting one for each. */
class FaultInjectorIT {
    private static final int RATE = 500;

    @Test
    void noAnsweredCommandIsLost(@TempDir Path parent) throws IOException {
        List<String> reported = new ArrayList<>();
        Scenario scenario = new Scenario("test", List.of(), Load.allRules(1), new ReportListener() {}, context -> {
            context.load.setRate(RATE);
            context.startMeasuring();
            HostFault host = new HostFault(context);
            NetworkFault network = new NetworkFault(context);
            host.stallDisk();
            host.stallBothFollowers();
            host.stepClock();
            network.lossyNetwork();
            // The followers' timeouts must not wait for their clocks to make up this step.
            for (int follower : context.nodes.followers()) {
                context.injector.setClock(follower, Duration.ofDays(-1));
            }
            network.partitionLeader();
        });

        Outcome outcome = Run.of(scenario, parent, reported::add);

        assertThat(outcome.problems()).as(String.join("\n", reported)).isEmpty();
        assertThat(outcome.verdict().orElseThrow().trades()).isPositive();
    }
}
