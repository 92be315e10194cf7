package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LaneTest {
    @Test
    void shouldGiveEachLaneItsOwnBit() {
        assertThat(Long.bitCount(Lane.setOf(Lane.values()))).isEqualTo(Lane.values().length);
        assertThat(Lane.values())
                .allSatisfy(lane -> assertThat(Lane.firstOf(lane.bit())).isEqualTo(lane));
    }
}
