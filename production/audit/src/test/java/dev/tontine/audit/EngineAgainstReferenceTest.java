package dev.tontine.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngineAgainstReferenceTest {
    private static final int COMMANDS = 1_500;
    private static final int RISK_SEEDS = 60;
    private static final Pattern RISK_OUTCOME =
            Pattern.compile("(?:^(?=cancelled )| command=)(?<cause>\\S+) .*rule=(?<rule>RSK-\\d+)");

    @ParameterizedTest
    @EnumSource
    void shouldGiveTheReferencesEventsByteForByte(Profile profile) {
        Harness.seeds(18).forEach(seed -> {
            // Thin books reach one-sided and empty markets, and fuller ones reach the rules of rank.
            FlowSettings settings = FlowSettings.of(profile, seed)
                    .withFaultyPercent(seed % 3 == 0 ? 15 : 0)
                    .withMaxLiveOrders(seed % 2 == 0 ? 15 : 80);
            assertThat(Comparison.differenceOn(settings, COMMANDS, event -> {})).isEmpty();
        });
    }

    @Test
    void shouldGiveTheSameBytesUnderEveryRiskControl() {
        Set<String> reached = new HashSet<>();
        Harness.seeds(RISK_SEEDS).forEach(seed -> {
            Profile whole = seed % 4 == 0 ? Profile.ALL : Profile.RULES_2;
            Profile profile = seed % 2 == 0 ? whole : Profile.values()[(int) (seed / 2 % 4)];
            FlowSettings settings = FlowSettings.of(profile, seed)
                    .withStrictRiskControls()
                    .withFaultyPercent(seed % 3 == 0 ? 15 : 0)
                    .withMaxLiveOrders(seed % 5 < 2 ? 15 : 80);
            assertThat(Comparison.differenceOn(
                            settings, COMMANDS, event -> riskOutcome(event).ifPresent(reached::add)))
                    .isEmpty();
        });

        if (Harness.seeds(RISK_SEEDS).count() < RISK_SEEDS) {
            // Fewer seeds miss the rarest outcomes.
            assertThat(reached).hasSizeGreaterThan(30);
            return;
        }
        assertThat(reached)
                .containsAll(Stream.of(
                                outcomes("order", 1, 2, 3, 4, 5, 6, 7, 9),
                                outcomes("block", 1, 2, 3, 4, 5, 6, 7, 9),
                                outcomes("ccs", 1, 2, 3, 4, 5, 6, 7, 9),
                                outcomes("replace", 1, 2, 3, 4, 5, 6, 7),
                                outcomes("quote", 1, 2, 3, 4, 5, 7, 9),
                                outcomes("cross", 1, 2, 4, 5, 6, 7, 9),
                                outcomes("complex", 1, 2, 5, 7, 9),
                                outcomes("basket", 1, 2, 4, 6),
                                outcomes("cancelled", 4, 8, 9, 10))
                        .flatMap(each -> each)
                        .toList());
    }

    /** Flows reach this only once in several hundred seeds. */
    @Test
    void shouldFreeTheExposureOfAnAwayFillWhoseRemainderRests() {
        try (Script script = Script.of("""
                instrument symbol=XYZ
                risk firm=A max-exposure=1000
                away venue=N ask=100@10.00
                order id=1 side=buy qty=100 price=10.00
                route-report id=1 venue=N filled=60
                order id=2 side=buy qty=100 price=6.00
                """)) {
            assertThat(Comparison.differenceOn(script)).isEmpty();
        }
    }

    /** A risk refusal as its command and rule, or a risk control's cancel as {@code cancelled} and its rule. */
    private static Optional<String> riskOutcome(byte[] event) {
        Matcher outcome = RISK_OUTCOME.matcher(EventPrinter.text(new UnsafeBuffer(event), 0));
        return outcome.find() ? Optional.of(outcome.group("cause") + " " + outcome.group("rule")) : Optional.empty();
    }

    private static Stream<String> outcomes(String cause, int... rules) {
        return IntStream.of(rules).mapToObj(rule -> cause + " RSK-" + rule);
    }
}
