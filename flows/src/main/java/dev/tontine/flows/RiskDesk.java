package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.KillSwitchEncoder;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.RestrictSymbolEncoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.SetRiskLimitsEncoder;
import dev.tontine.schema.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Risk limits, mass cancels and kill switches. Limits are set so that they bind now and then. */
final class RiskDesk {
    private final Dice dice;
    private final Cast cast;
    private final Deque<Supplier<FlowCommand>> releases = new ArrayDeque<>();

    RiskDesk(Dice dice, Cast cast) {
        this.dice = dice;
        this.cast = cast;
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
            default -> limits(firm);
        };
    }

    /** The order rate is left alone: what it refuses would depend on the pace of sending. */
    private FlowCommand limits(String firm) {
        Draft draft = new Draft();
        SetRiskLimitsEncoder encoder = new SetRiskLimitsEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .maxOrderValue(dice.percent(20) ? 20_000 * DOLLAR : 0)
                .maxExposure(dice.percent(20) ? 60_000 * DOLLAR : 0)
                .maxOrderQty(dice.percent(20) ? 500 : 0)
                .priceBandBps(dice.percent(50) ? dice.between(1, 40) : 0)
                .maxOrdersPerSecond(SetRiskLimitsEncoder.maxOrdersPerSecondNullValue())
                .noShortSales(Draft.flag(dice.percent(10)));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    private FlowCommand massCancel(String firm, Instrument instrument) {
        boolean disconnected = dice.percent(25);
        Draft draft = new Draft();
        MassCancelEncoder encoder = new MassCancelEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(dice.percent(60) ? instrument.symbol : "")
                .firm(firm)
                .login(MassCancelEncoder.loginNullValue())
                .side(dice.percent(50) ? cast.side(false) : Side.NULL_VAL)
                .disconnected(Draft.flag(disconnected));
        return disconnected
                ? draft.from(Role.OPERATOR, encoder.encodedLength())
                : draft.fromTrader(firm, encoder.encodedLength());
    }

    private static FlowCommand killSwitch(String firm, boolean thrown) {
        Draft draft = new Draft();
        KillSwitchEncoder encoder = new KillSwitchEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .state(Draft.flag(thrown));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    private static FlowCommand restrictSymbol(String firm, Instrument instrument, boolean barred) {
        Draft draft = new Draft();
        RestrictSymbolEncoder encoder = new RestrictSymbolEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbol)
                .firm(firm)
                .state(Draft.flag(barred));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }
}
