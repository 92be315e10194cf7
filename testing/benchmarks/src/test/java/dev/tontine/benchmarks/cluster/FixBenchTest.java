package dev.tontine.benchmarks.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tontine.benchmarks.cluster.SystemUnderTest.Turn;
import dev.tontine.benchmarks.cluster.WatchedGateway.Heap;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class FixBenchTest {
    @Test
    void shouldTakeTheLongFiguresOnlyWhenNamedAndTheBaselinesOnlyWithOne() throws IOException {
        assertThat(chosenBy("--json"))
                .contains(
                        "fix/throughput",
                        "fix/throughput-200-sessions",
                        "fix/sessions",
                        "fix/latency-p99",
                        "fix/scaling")
                .noneMatch(name -> name.matches(".*(takeover|heap|baseline).*"));
        assertThat(chosenBy("--only takeover*,heap"))
                .containsOnly("fix/takeover", "fix/takeover-100-sessions", "fix/heap");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rate 99",
                "--seconds NaN",
                "--rounds 0",
                "--samples 0",
                "--max-warm-up 0",
                "--requests 9999",
                "--only throughput-baseline",
                "--baseline nowhere"
            })
    void shouldRefuseABadOptionByName(String arguments) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> chosenBy(arguments))
                .withMessageContaining(arguments.substring(0, arguments.indexOf(' ')));
    }

    @Test
    void shouldShareProcessorTimeAmongAllTheTurnsOrders() {
        Turn first = new Turn(100, 500_000_000, Map.of("leader", 1000L));
        Turn second = new Turn(300, 500_000_000, Map.of("leader", 7000L));

        assertThat(first.ordersPerSecond()).isEqualTo(200);
        assertThat(Turn.processorNsPerOrder(List.of(first, second))).isEqualTo(Map.of("leader", 20.0));
    }

    @Test
    void shouldLeaveTheWarmUpOutOfWhatIsAllocatedAnOrder() {
        FixHeap.Reading halfway = new FixHeap.Reading(1000, new Heap(900_000, 0), 0);
        FixHeap.Reading end = new FixHeap.Reading(2000, new Heap(903_000, 0), 500_000);

        assertThat(end.allocatedPerOrderSince(halfway)).isEqualTo(3);
        assertThat(end.diskBytesPerRequest()).isEqualTo(250);
    }

    private static Set<String> chosenBy(String arguments) throws IOException {
        return CommandLine.populateCommand(new FixBench(), arguments.split(" "))
                .plan()
                .chosen();
    }
}
