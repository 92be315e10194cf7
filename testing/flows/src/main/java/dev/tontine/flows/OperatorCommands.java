package dev.tontine.flows;

import dev.tontine.schema.BustEncoder;
import dev.tontine.schema.ChangePhaseEncoder;
import dev.tontine.schema.CorrectCloseEncoder;
import dev.tontine.schema.HaltEncoder;
import dev.tontine.schema.LiftEncoder;
import dev.tontine.schema.NullifyEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.QueryBookEncoder;
import dev.tontine.schema.ResumeEncoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.TriggerDay;
import java.util.List;

/** The operator's commands that run the day: phases, halts, lifts, corrections, busts and queries. */
final class OperatorCommands {
    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;

    OperatorCommands(SeededRandom dice, Universe cast, LiveOrders ledger) {
        this.dice = dice;
        this.cast = cast;
        this.ledger = ledger;
    }

    FlowCommand changePhase() {
        Phase next = ledger.phase;
        if (!dice.slips()) {
            next = dice.oneOf(
                    switch (ledger.phase) {
                        case CLOSED -> List.of(Phase.PRE_OPEN, Phase.PRE_OPEN, Phase.EARLY, Phase.CORE);
                        case PRE_OPEN -> List.of(Phase.EARLY, Phase.CORE);
                        case EARLY -> List.of(Phase.CORE);
                        case CORE -> List.of(Phase.LATE, Phase.CLOSED);
                        default -> List.of(Phase.CLOSED);
                    });
        }
        ledger.phase = next;
        CommandBuffer draft = new CommandBuffer();
        ChangePhaseEncoder encoder = new ChangePhaseEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .phase(next);
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    FlowCommand halt() {
        return setHalted(cast.instrument(), true);
    }

    FlowCommand resume() {
        List<Instrument> halted =
                cast.all.stream().filter(instrument -> instrument.halted).toList();
        return halted.isEmpty() || dice.slips()
                ? setHalted(cast.instrument(), false)
                : setHalted(dice.oneOf(halted), false);
    }

    private FlowCommand setHalted(Instrument instrument, boolean halted) {
        instrument.halted = halted;
        CommandBuffer draft = new CommandBuffer();
        int length = halted
                ? new HaltEncoder()
                        .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                        .symbol(instrument.symbol)
                        .encodedLength()
                : new ResumeEncoder()
                        .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                        .symbol(instrument.symbol)
                        .encodedLength();
        return draft.from(Role.OPERATOR, length);
    }

    FlowCommand lift() {
        Instrument instrument = cast.equity();
        if (!instrument.restricted && dice.percent(80)) {
            return correctClose();
        }
        CommandBuffer draft = new CommandBuffer();
        LiftEncoder encoder = new LiftEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend());
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    /** Moves the trigger price out of reach of a restricted equity, or into reach of a free one. */
    FlowCommand correctClose() {
        return correctClose(TriggerDay.TODAY);
    }

    private FlowCommand correctClose(TriggerDay day) {
        Instrument instrument = cast.equity();
        CommandBuffer draft = new CommandBuffer();
        CorrectCloseEncoder encoder = new CorrectCloseEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .price(instrument.restricted && dice.percent(60) ? instrument.anchor : instrument.closeNearTrigger())
                .day(day);
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    FlowCommand bust() {
        List<Long> trades = ledger.recentTrades;
        long trade = trades.isEmpty()
                ? 0
                : trades.get(dice.percent(60) ? trades.size() - 1 : dice.between(0, trades.size() - 1));
        if (!dice.slips()) {
            trades.remove(Long.valueOf(trade));
        }
        CommandBuffer draft = new CommandBuffer();
        BustEncoder encoder = new BustEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .trade(trade);
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    /** Mostly from a party to the latest trade, and so before long from both. */
    FlowCommand nullify() {
        List<String> parties =
                ledger.latestParties.stream().filter(cast.firms::contains).toList();
        String firm = parties.isEmpty() || dice.slips() ? cast.firm() : dice.oneOf(parties);
        CommandBuffer draft = new CommandBuffer();
        NullifyEncoder encoder = new NullifyEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .trade(ledger.latestTrade);
        return draft.fromTrader(firm, encoder.encodedLength());
    }

    FlowCommand correctEarlierClose() {
        return correctClose(TriggerDay.PREVIOUS);
    }

    FlowCommand queryBook() {
        CommandBuffer draft = new CommandBuffer();
        QueryBookEncoder encoder = new QueryBookEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(cast.instrument().symbolToSend());
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }
}
