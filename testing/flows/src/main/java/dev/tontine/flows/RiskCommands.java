package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Flag;
import dev.tontine.schema.KillSwitchEncoder;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.RestrictSymbolEncoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.SetRiskLimitsEncoder;
import dev.tontine.schema.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** Risk limits, mass cancels and kill switches. Limits are set so that they bind now and then. */
final class RiskCommands {
    private static final int NO_INT = MassCancelEncoder.loginNullValue();

    private final SeededRandom random;
    private final Universe universe;
    private final boolean strict;
    private final Deque<Supplier<FlowCommand>> releases = new ArrayDeque<>();

    RiskCommands(SeededRandom random, Universe universe, boolean strict) {
        this.random = random;
        this.universe = universe;
        this.strict = strict;
    }

    FlowCommand next() {
        if (!releases.isEmpty()) {
            return releases.remove().get();
        }
        String firm = universe.firm();
        Instrument instrument = universe.instrument();
        return switch (random.between(0, 5)) {
            case 0 -> {
                releases.add(() -> killSwitch(firm, false));
                yield killSwitch(firm, true);
            }
            case 1 -> {
                releases.add(() -> restrictSymbol(firm, instrument, false));
                yield restrictSymbol(firm, instrument, true);
            }
            case 2, 3 -> massCancel(firm, instrument);
            default -> strict ? strictLimits(firm) : limits(firm);
        };
    }

    /** Sets no order-rate limit, because its rejects would depend on how fast the flow is sent. */
    private FlowCommand limits(String firm) {
        SetRiskLimitsEncoder encoder = Encoders.start(new SetRiskLimitsEncoder())
                .firm(firm)
                .maxOrderValue(random.percent(20) ? 20_000 * DOLLAR : 0)
                .maxExposure(random.percent(20) ? 60_000 * DOLLAR : 0)
                .maxOrderQty(random.percent(20) ? 500 : 0)
                .priceBandBps(random.percent(50) ? random.between(1, 40) : 0)
                .maxOrdersPerSecond(SetRiskLimitsEncoder.maxOrdersPerSecondNullValue())
                .noShortSales(Encoders.flag(random.percent(10)));
        return Encoders.from(Role.OPERATOR, encoder);
    }

    /** The sizes and values are round, as most orders' are, so that some orders fall exactly on a limit. */
    private FlowCommand strictLimits(String firm) {
        SetRiskLimitsEncoder encoder = Encoders.start(new SetRiskLimitsEncoder())
                .firm(firm)
                .maxOrderValue(setting(List.of(500 * DOLLAR, 3_000 * DOLLAR, 6_000 * DOLLAR, 20_000 * DOLLAR), ABSENT))
                .maxExposure(setting(List.of(6_000 * DOLLAR, 20_000 * DOLLAR, 60_000 * DOLLAR), ABSENT))
                .maxOrderQty(setting(List.of(15, 300, 500), NO_INT))
                .priceBandBps(
                        random.makesMistake() ? 100_001 : setting(List.of(1, 10, 20, 33, 250, 10_000, 100_000), NO_INT))
                .maxOrdersPerSecond(setting(List.of(1, 3, 6), NO_INT))
                .noShortSales(random.oneOf(List.of(Flag.YES, Flag.NO, Flag.NO, Flag.NULL_VAL)));
        return Encoders.from(Role.OPERATOR, encoder);
    }

    private int setting(List<Integer> limits, int absent) {
        return (int) setting(limits, (long) absent);
    }

    private long setting(List<? extends Number> limits, long absent) {
        if (random.makesMistake()) {
            return -1;
        }
        return random.oneOf(List.of(random.oneOf(limits).longValue(), 0L, absent));
    }

    private FlowCommand massCancel(String firm, Instrument instrument) {
        boolean disconnected = random.percent(25);
        MassCancelEncoder encoder = Encoders.start(new MassCancelEncoder())
                .symbol(random.percent(60) ? instrument.symbol : "")
                .firm(firm)
                .login(strict && random.percent(50) ? random.between(0, 2) : NO_INT)
                .side(random.percent(50) ? universe.side(false) : Side.NULL_VAL)
                .disconnected(Encoders.flag(disconnected));
        return disconnected ? Encoders.from(Role.OPERATOR, encoder) : Encoders.fromTrader(firm, encoder);
    }

    private static FlowCommand killSwitch(String firm, boolean on) {
        KillSwitchEncoder encoder =
                Encoders.start(new KillSwitchEncoder()).firm(firm).state(Encoders.flag(on));
        return Encoders.from(Role.OPERATOR, encoder);
    }

    private static FlowCommand restrictSymbol(String firm, Instrument instrument, boolean barred) {
        RestrictSymbolEncoder encoder = Encoders.start(new RestrictSymbolEncoder())
                .symbol(instrument.symbol)
                .firm(firm)
                .state(Encoders.flag(barred));
        return Encoders.from(Role.OPERATOR, encoder);
    }
}
