package dev.tontine.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngineAgainstReferenceTest {
    private static final int COMMANDS = 1_500;

    @ParameterizedTest
    @EnumSource
    void shouldGiveTheReferencesEventsByteForByte(Profile profile) {
        Harness.seeds(18).forEach(seed -> {
            // Thin books reach one-sided and empty markets, and fuller ones reach the rules of rank.
            FlowSettings settings = FlowSettings.of(profile, seed)
                    .withFaultyPercent(seed % 3 == 0 ? 15 : 0)
                    .withMaxLiveOrders(seed % 2 == 0 ? 15 : 80);
            assertThat(Comparison.differenceOn(settings, COMMANDS)).isEmpty();
        });
    }
}
