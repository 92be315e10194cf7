package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WakeupTimersTest {
    private static final long MS = TimeUnit.MILLISECONDS.toNanos(1);

    @Test
    void aWakeIsNeverEarlyAndFallsOnAMillisecond() {
        assertThat(WakeupTimers.timeFor(7 * MS, 0)).isEqualTo(7 * MS);
        assertThat(WakeupTimers.timeFor(7 * MS + 1, 0)).isEqualTo(8 * MS);
    }

    @Test
    void whatIsFarOffIsApproachedAMinuteAtATime() {
        assertThat(WakeupTimers.timeFor(Long.MAX_VALUE - 1, 5 * MS)).isEqualTo(60_005 * MS);
        assertThat(WakeupTimers.timeFor(Long.MAX_VALUE, 5 * MS)).isEqualTo(Long.MAX_VALUE);
    }
}
