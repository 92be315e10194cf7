package dev.tontine.benchmarks.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.benchmarks.workload.PlainFlowFilter;
import dev.tontine.benchmarks.workload.PlainWorkload;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.VenueOverlay;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.script.Script;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EnginesUnderTestTest {
    static List<Workload> workloads() {
        return List.of(
                PlainWorkload.CANCEL_HEAVY.generate(100_000),
                PlainWorkload.REPLACE_HEAVY.generate(100_000),
                PlainWorkload.SWEEP_HEAVY.generate(100_000),
                VenueOverlay.apply(PlainWorkload.CANCEL_HEAVY.generate(100_000)),
                RuleWorkloads.restrictedStock(100_000),
                RuleWorkloads.guarantee(10, 100_000),
                RuleWorkloads.blockOrders(100_000));
    }

    @ParameterizedTest
    @EnumSource(names = {"CANCEL_HEAVY", "REPLACE_HEAVY", "SWEEP_HEAVY"})
    void shouldMakeTheSameTradesOnGeneratedWorkloads(PlainWorkload workload) {
        assertSameTrades(workload.generate(20_000));
    }

    @Test
    void shouldMakeTheSameTradesOnEveryKindOfPlainCommand() {
        assertSameTrades(compile("""
                instrument symbol=X
                order id=1 side=sell qty=300 price=0.5001
                order id=1 firm=B side=sell qty=300 price=0.5001
                order id=off-tick side=sell qty=300 price=1.001
                order id=m side=buy qty=100 type=market
                replace id=1 firm=A qty=400
                replace id=1 firm=A qty=350
                cancel id=1 firm=B qty=50
                replace id=1 firm=B leaves=250
                order id=b side=buy qty=1000 price=0.40
                replace id=b price=0.60
                replace id=b leaves=0
                cancel id=b
                order id=s side=sell qty=1 price=0.10 tif=ioc
                """));
    }

    @ParameterizedTest
    @EnumSource(names = {"CANCEL_HEAVY", "REPLACE_HEAVY", "SWEEP_HEAVY"})
    void shouldMakeTheSameTradesAsAVenue(PlainWorkload workload) {
        Workload plain = workload.generate(20_000);
        Workload overlaid = VenueOverlay.apply(plain);

        assertSameTrades(overlaid, plain);
        assertSameTrades(VenueOverlay.apply(plain, 10_000), plain);
        assertSameTrades(overlaid, PlainFlowFilter.plainOf(overlaid).orElseThrow());
        assertThat(PlainFlowFilter.plainOf(plain)).isEmpty();
    }

    @Test
    void shouldDressIdsThatAreSharedOrUsedAgain() {
        StringBuilder script = new StringBuilder("instrument symbol=X\n");
        for (int firm = 0; firm < 20; firm++) {
            script.append("order id=1 firm=F" + firm + " side=sell qty=100 price=10.00\n");
        }
        Workload plain = compile(script + """
                order id=1 firm=F0 side=buy qty=100 price=10.00
                cancel id=1 firm=F1
                order id=1 firm=F1 side=buy qty=300 price=9.00
                replace id=1 firm=F1 price=10.00
                order id=2 firm=F2 side=buy qty=5000 price=10.00
                """);

        assertSameTrades(VenueOverlay.apply(plain), plain);
    }

    @Test
    void shouldRefuseWhatExchangeCoreCannotRun() {
        Workload workload = compile("instrument symbol=X\norder id=r side=buy qty=9 price=1.00 show=1");
        assertThatThrownBy(() -> new ExchangeCore(workload)).hasMessageContaining("order r");
    }

    /** One object a command would be 16 bytes a command or more. A pool may still grow a little. */
    @ParameterizedTest
    @MethodSource("workloads")
    void shouldAllocateNothingACommandInSteadyState(Workload workload) {
        assertThat(RuleFigures.bytesAllocated(workload, true)).isLessThan(workload.timedCount() / 10);
    }

    private static void assertSameTrades(Workload workload) {
        assertSameTrades(workload, workload);
    }

    private static void assertSameTrades(Workload ours, Workload peers) {
        assertThat(new TontineEngine(ours, false).trades().toString())
                .doesNotStartWith("0 ")
                .isEqualTo(new ExchangeCore(peers).trades().toString());
    }

    private static Workload compile(String text) {
        Workload workload = new Workload();
        try (Script script = Script.of(text)) {
            script.forEachCommand(workload::add);
        }
        return workload;
    }
}
