package dev.tontine.benchmarks.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.benchmarks.workload.OneFirmFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloorTest {
    private static final int BURST = 20_000;

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTimeEveryCommandThatWasDue(boolean sync) throws IOException {
        try (Scratch scratch = new Scratch(dir)) {
            Load load = scratch.closing(new Load("floor"));
            load.add(new Sender(new Floor(scratch, sync), OneFirmFlow.round(), 1));
            Histogram roundTripsNs = new Histogram(2);

            load.pace(1000, 100_000_000, roundTripsNs);

            assertThat(roundTripsNs.getTotalCount()).isEqualTo(100);
            assertThat(Files.exists(scratch.dir.resolve("floor-follower"))).isEqualTo(sync);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldAnswerBurstsThatOverflowItsSockets(boolean sync) throws IOException {
        try (Scratch scratch = new Scratch(dir)) {
            Floor floor = scratch.closing(new Floor(scratch, sync));
            for (int burst = 1; burst <= 5; burst++) {
                for (int i = 0; i < BURST; i++) {
                    floor.send(null, 0, 0);
                    floor.poll();
                }
                long sent = (long) burst * BURST;
                long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
                while (floor.answered() < sent && System.nanoTime() - endNs < 0) {
                    floor.idle(floor.poll());
                }

                assertThat(floor.answered()).isEqualTo(sent);
            }
        }
    }
}
