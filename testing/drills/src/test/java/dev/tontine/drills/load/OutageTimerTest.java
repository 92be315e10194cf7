package dev.tontine.drills.load;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutageTimerTest {
    private final OutageTimer outage = new OutageTimer();

    @Test
    void anOutageRunsFromTheLastAnswerHoweverMuchIsSentMeanwhile() {
        outage.onSent(0);
        outage.onSent(1);
        outage.onAnswered(10);
        outage.onSent(500);
        outage.onAnswered(1510);
        outage.onAnswered(1511);

        assertThat(outage.takeLongestNs()).isEqualTo(1500);
        assertThat(outage.takeLongestNs()).isZero();
    }

    @Test
    void timeWithNothingOutIsNoOutage() {
        outage.onSent(0);
        outage.onAnswered(3);
        outage.onSent(9000);
        outage.onAnswered(9005);

        assertThat(outage.takeLongestNs()).isEqualTo(5);
    }
}
