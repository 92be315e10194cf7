package dev.tontine.benchmarks.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two processes, of which the first takes 0.4 of a core while idle. Each test says what the second takes. */
class QuiescenceTest {
    private static final long WINDOW_NS = 1_000_000_000;

    private final Deque<Double> comingCores = new ArrayDeque<>();
    private double usualCores = 0.01;
    private long nowNs;
    private final Quiescence quiescence = new Quiescence(() ->
            new Quiescence.Window(nowNs += WINDOW_NS, 0.4, comingCores.isEmpty() ? usualCores : comingCores.remove()));

    @Test
    void shouldCountUpToWhenTheLastProcessStoppedAndNotAPauseInItsWork() {
        long firstNs = nowNs + WINDOW_NS;
        comingCores.addAll(List.of(0.9, 0.01, 0.01, 0.3));

        assertThat(quiescence.await()).isEqualTo(firstNs + 4 * WINDOW_NS);
    }

    @Test
    void shouldFailIfAProcessNeverStops() {
        usualCores = 0.3;

        assertThatIllegalStateException().isThrownBy(quiescence::await);
    }
}
