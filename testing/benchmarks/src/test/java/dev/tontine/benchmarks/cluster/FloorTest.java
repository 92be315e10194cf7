package dev.tontine.benchmarks.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.benchmarks.workload.OneFirmFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloorTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTimeEveryCommandThatWasDue(boolean sync) throws IOException {
        try (Scratch scratch = new Scratch(dir)) {
            Load load = scratch.closing(new Load());
            load.add(new Sender(new Floor(scratch, sync), OneFirmFlow.round(), 1));
            Histogram roundTripsNs = new Histogram(2);

            load.pace(1000, 100_000_000, roundTripsNs);

            assertThat(roundTripsNs.getTotalCount()).isEqualTo(100);
            assertThat(Files.exists(scratch.dir.resolve("floor-follower"))).isEqualTo(sync);
        }
    }
}
