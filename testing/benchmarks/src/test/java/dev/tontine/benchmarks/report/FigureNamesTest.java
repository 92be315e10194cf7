package dev.tontine.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class FigureNamesTest {
    private final FigureNames names = new FigureNames(
            "engine", List.of("engine/sweep", "engine/venue-sweep", "allocation/venue-sweep", "scale/fok"));

    @Test
    void shouldTakeABareNameFromTheMainGroupFirst() {
        assertThat(names.matching(List.of("venue-sweep", "fok"))).containsOnly("engine/venue-sweep", "scale/fok");
    }

    @Test
    void shouldTakeAStarForAnyText() {
        assertThat(names.matching(List.of("*/venue-*"))).containsOnly("engine/venue-sweep", "allocation/venue-sweep");
    }

    @Test
    void shouldListTheNamesWhenOneIsUnknown() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> names.matching(List.of("sweep", "f.k")))
                .withMessageContainingAll("'f.k'", "engine/sweep", "scale/fok");
    }
}
