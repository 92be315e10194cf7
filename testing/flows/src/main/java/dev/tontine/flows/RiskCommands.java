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

    private final SeededRandom dice;
    private final Universe cast;
    private final boolean strict;
    private final Deque<Supplier<FlowCommand>> releases = new ArrayDeque<>();

    RiskCommands(SeededRandom dice, Universe cast, boolean strict) {
        this.dice = dice;
        this.cast = cast;
        this.strict = strict;
    }

    FlowCommand next() {
        if (!releases.isEmpty()) {
            return releases.remove().get();
        }
        String firm = cast.firm();
        Instrument instrument = cast.instrument();
        return switch (dice.between(0, 5)) {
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

    /** The order rate is left alone: what it refuses would depend on the pace of sending. */
    private FlowCommand limits(String firm) {
        CommandBuffer draft = new CommandBuffer();
        SetRiskLimitsEncoder encoder = new SetRiskLimitsEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .maxOrderValue(dice.percent(20) ? 20_000 * DOLLAR : 0)
                .maxExposure(dice.percent(20) ? 60_000 * DOLLAR : 0)
                .maxOrderQty(dice.percent(20) ? 500 : 0)
                .priceBandBps(dice.percent(50) ? dice.between(1, 40) : 0)
                .maxOrdersPerSecond(SetRiskLimitsEncoder.maxOrdersPerSecondNullValue())
                .noShortSales(CommandBuffer.flag(dice.percent(10)));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    /** The sizes and values are round, as most orders' are, so that some orders fall exactly on a limit. */
    private FlowCommand strictLimits(String firm) {
        CommandBuffer draft = new CommandBuffer();
        SetRiskLimitsEncoder encoder = new SetRiskLimitsEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .maxOrderValue(setting(List.of(500 * DOLLAR, 3_000 * DOLLAR, 6_000 * DOLLAR, 20_000 * DOLLAR), ABSENT))
                .maxExposure(setting(List.of(6_000 * DOLLAR, 20_000 * DOLLAR, 60_000 * DOLLAR), ABSENT))
                .maxOrderQty(setting(List.of(15, 300, 500), NO_INT))
                .priceBandBps(dice.slips() ? 100_001 : setting(List.of(1, 10, 20, 33, 250, 10_000, 100_000), NO_INT))
                .maxOrdersPerSecond(setting(List.of(1, 3, 6), NO_INT))
                .noShortSales(dice.oneOf(List.of(Flag.YES, Flag.NO, Flag.NO, Flag.NULL_VAL)));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    private int setting(List<Integer> limits, int absent) {
        return (int) setting(limits, (long) absent);
    }

    private long setting(List<? extends Number> limits, long absent) {
        if (dice.slips()) {
            return -1;
        }
        return dice.oneOf(List.of(dice.oneOf(limits).longValue(), 0L, absent));
    }

    private FlowCommand massCancel(String firm, Instrument instrument) {
        boolean disconnected = dice.percent(25);
        CommandBuffer draft = new CommandBuffer();
        MassCancelEncoder encoder = new MassCancelEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(dice.percent(60) ? instrument.symbol : "")
                .firm(firm)
                .login(strict && dice.percent(50) ? dice.between(0, 2) : NO_INT)
                .side(dice.percent(50) ? cast.side(false) : Side.NULL_VAL)
                .disconnected(CommandBuffer.flag(disconnected));
        return disconnected
                ? draft.from(Role.OPERATOR, encoder.encodedLength())
                : draft.fromTrader(firm, encoder.encodedLength());
    }

    private static FlowCommand killSwitch(String firm, boolean thrown) {
        CommandBuffer draft = new CommandBuffer();
        KillSwitchEncoder encoder = new KillSwitchEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .state(CommandBuffer.flag(thrown));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    private static FlowCommand restrictSymbol(String firm, Instrument instrument, boolean barred) {
        CommandBuffer draft = new CommandBuffer();
        RestrictSymbolEncoder encoder = new RestrictSymbolEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbol)
                .firm(firm)
                .state(CommandBuffer.flag(barred));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }
}
