package dev.tontine.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.MarketState;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The time limit is there so that settling that never ends fails the build. It leaves room for a long run. */
@Timeout(value = 3_600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AuditorOnFlowsTest {
    private static final int COMMANDS = 3_000;

    /** Rules that shape events without ever being the one named. */
    private static final Set<Rule> NEVER_NAMED = EnumSet.of(
            Rule.NONE,
            Rule.NULL_VAL,
            Rule.SBE_UNKNOWN,
            Rule.GEN_3,
            Rule.STP_1,
            Rule.STP_7,
            Rule.STP_8,
            Rule.SHO_3,
            Rule.SHO_5,
            Rule.OPT_2,
            Rule.BLK_2,
            Rule.BLK_3);

    @ParameterizedTest
    @EnumSource
    void shouldFindNothingAndSeeTheMarketAsTheEngineDoes(Profile profile) {
        Harness.seeds(30).forEach(seed -> {
            FlowSettings settings =
                    FlowSettings.of(profile, seed).withFaultyPercent(3).withMaxLiveOrders(seed % 3 == 0 ? 15 : 200);
            run(seed % 2 == 0 ? settings.withRiskControls() : settings, event -> {});
        });
    }

    @Test
    void shouldReachEveryRuleAndEveryCheck() {
        Set<String> named = new HashSet<>();
        Set<Check> made = EnumSet.noneOf(Check.class);
        for (long seed = 1; seed <= 30; seed++) {
            FlowSettings settings = FlowSettings.of(seed % 2 == 0 ? Profile.ALL : Profile.RULES_2, seed)
                    .withFaultyPercent(3);
            Auditor auditor =
                    run(seed % 4 == 0 ? settings.withStrictRiskControls() : settings.withRiskControls(), event -> {
                        String text = EventPrinter.text(new UnsafeBuffer(event), 0);
                        named.add(text.substring(text.lastIndexOf('=') + 1));
                    });
            Stream.of(Check.values())
                    .filter(check -> auditor.timesChecked(check) > 0)
                    .forEach(made::add);
        }
        assertThat(named)
                .containsExactlyInAnyOrderElementsOf(Stream.of(Rule.values())
                        .filter(rule -> !NEVER_NAMED.contains(rule))
                        .map(RuleCodes::code)
                        .toList());
        assertThat(made).containsExactlyInAnyOrder(Check.values());
    }

    static Auditor run(FlowSettings settings, Consumer<byte[]> listener) {
        Flow flow = new Flow(settings);
        AuditedRun run = new AuditedRun();
        FlowClock clock = new FlowClock(new SplittableRandom(settings.seed()));
        List<Name> symbols = flow.symbols().stream().map(Name::of).toList();
        for (int i = 1; i <= COMMANDS; i++) {
            long timeNs = clock.next();
            FlowCommand command = flow.next(timeNs);
            for (byte[] event : run.apply(new Step(Harness.copy(command.buffer(), 0, command.length()), timeNs))) {
                flow.onEvents(new UnsafeBuffer(event), 0, event.length);
                listener.accept(event);
            }
            for (Name symbol : symbols) {
                Optional<MarketView> expected =
                        run.harness.engine().marketState(symbol).map(AuditorOnFlowsTest::view);
                if (!expected.equals(run.auditor.market(symbol))) {
                    assertThat(run.auditor.market(symbol))
                            .as("%s after command %d of %s", symbol, i, settings)
                            .isEqualTo(expected);
                }
            }
        }
        assertThat(run.findings).as("%s", settings).isEmpty();
        assertThat(run.auditor.liveOrders())
                .as("orders kept, with %s", settings)
                .isLessThanOrEqualTo(run.harness.engine().liveOrders());
        return run.auditor;
    }

    private static MarketView view(MarketState state) {
        return new MarketView(state.nbb(), state.nbo(), state.restricted(), state.permittedPrice());
    }

    @Test
    void shouldCountASelfTradeThatWasPrevented() {
        AuditedRun run = new AuditedRun();
        try (Script script = Script.of(
                "instrument symbol=X\norder id=b side=buy qty=1 price=10 stp=newest\norder id=s side=sell qty=1 price=10 stp=newest")) {
            Step.of(script).forEach(run::apply);
        }

        assertThat(run.auditor.timesChecked(Check.SELF_TRADE)).isOne();
    }
}
