package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VenueClockTest {
    private static final long TICK_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    private long monotonicNs = -5 * SECOND_NS;
    private long wallNs = TimeUnit.DAYS.toNanos(20_000);
    private final VenueClock clock = new VenueClock(() -> monotonicNs, () -> wallNs);

    @Test
    void itKeepsToAWallClockThatDoesNotStep() {
        pass(SECOND_NS);

        assertThat(clock.correct()).isZero();
        assertThat(clock.forTheLog().time()).isEqualTo(wallNs);
        assertThat(clock.inMilliseconds().time()).isEqualTo(TimeUnit.NANOSECONDS.toMillis(wallNs));
    }

    @ParameterizedTest
    @ValueSource(longs = {2, -20, 3600})
    void itMakesUpAStepAtFivePercent(long stepSeconds) {
        wallNs += stepSeconds * SECOND_NS;
        pass(SECOND_NS);
        assertThat(clock.correct()).isEqualTo(-stepSeconds * SECOND_NS);

        long slowestNs = Long.MAX_VALUE;
        long fastestNs = 0;
        for (long ns = 0; ns < Math.abs(stepSeconds) * 21 * SECOND_NS; ns += TICK_NS) {
            long beforeNs = clock.timeNs();
            pass(TICK_NS);
            clock.correct();
            slowestNs = Math.min(slowestNs, clock.timeNs() - beforeNs);
            fastestNs = Math.max(fastestNs, clock.timeNs() - beforeNs);
        }

        assertThat(slowestNs).isGreaterThanOrEqualTo(TICK_NS * 95 / 100);
        assertThat(fastestNs).isLessThanOrEqualTo(TICK_NS * 105 / 100);
        assertThat(clock.timeNs()).isEqualTo(wallNs);
    }

    @Test
    void itDoesNotOvershootWhileNobodyCorrectsIt() {
        wallNs += SECOND_NS;
        pass(SECOND_NS);
        clock.correct();

        pass(TimeUnit.HOURS.toNanos(1));

        assertThat(clock.timeNs()).isEqualTo(wallNs);
    }

    private void pass(long durationNs) {
        monotonicNs += durationNs;
        wallNs += durationNs;
    }
}
