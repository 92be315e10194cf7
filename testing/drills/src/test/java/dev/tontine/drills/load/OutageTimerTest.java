package dev.tontine.drills.load;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WaitsTest {
    private final OutageTimer waits = new OutageTimer();

    @Test
    void anOutageRunsFromTheLastAnswerHoweverMuchIsSentMeanwhile() {
        waits.onSent(0);
        waits.onSent(1);
        waits.onAnswered(10);
        waits.onSent(500);
        waits.onAnswered(1510);
        waits.onAnswered(1511);

        assertThat(waits.takeLongestNs()).isEqualTo(1500);
        assertThat(waits.takeLongestNs()).isZero();
    }

    @Test
    void timeWithNothingOutIsNoOutage() {
        waits.onSent(0);
        waits.onAnswered(3);
        waits.onSent(9000);
        waits.onAnswered(9005);

        assertThat(waits.takeLongestNs()).isEqualTo(5);
    }
}
