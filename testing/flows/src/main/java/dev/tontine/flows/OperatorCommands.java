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
record OperatorCommands(SeededRandom random, Universe universe, LiveOrders orders) {
    FlowCommand changePhase() {
        Phase next = orders.phase;
        if (!random.makesMistake()) {
            next = random.oneOf(
                    switch (orders.phase) {
                        case CLOSED -> List.of(Phase.PRE_OPEN, Phase.PRE_OPEN, Phase.EARLY, Phase.CORE);
                        case PRE_OPEN -> List.of(Phase.EARLY, Phase.CORE);
                        case EARLY -> List.of(Phase.CORE);
                        case CORE -> List.of(Phase.LATE, Phase.CLOSED);
                        default -> List.of(Phase.CLOSED);
                    });
        }
        orders.phase = next;
        ChangePhaseEncoder encoder = Encoders.start(new ChangePhaseEncoder()).phase(next);
        return Encoders.from(Role.OPERATOR, encoder);
    }

    FlowCommand halt() {
        return setHalted(universe.instrument(), true);
    }

    FlowCommand resume() {
        List<Instrument> halted =
                universe.all.stream().filter(instrument -> instrument.halted).toList();
        return halted.isEmpty() || random.makesMistake()
                ? setHalted(universe.instrument(), false)
                : setHalted(random.oneOf(halted), false);
    }

    private FlowCommand setHalted(Instrument instrument, boolean halted) {
        instrument.halted = halted;
        return Encoders.from(
                Role.OPERATOR,
                halted
                        ? Encoders.start(new HaltEncoder()).symbol(instrument.symbol)
                        : Encoders.start(new ResumeEncoder()).symbol(instrument.symbol));
    }

    FlowCommand lift() {
        Instrument instrument = universe.equity();
        if (!instrument.restricted && random.percent(80)) {
            return correctClose(TriggerDay.TODAY);
        }
        LiftEncoder encoder = Encoders.start(new LiftEncoder()).symbol(instrument.symbolToSend());
        return Encoders.from(Role.OPERATOR, encoder);
    }

    /** Moves the short-sale trigger away from a restricted equity's prices, or close to an unrestricted equity's. */
    FlowCommand correctClose(TriggerDay day) {
        Instrument instrument = universe.equity();
        CorrectCloseEncoder encoder = Encoders.start(new CorrectCloseEncoder())
                .symbol(instrument.symbolToSend())
                .price(
                        instrument.restricted && random.percent(60)
                                ? instrument.basePrice
                                : instrument.closeNearTrigger())
                .day(day);
        return Encoders.from(Role.OPERATOR, encoder);
    }

    FlowCommand bust() {
        List<Long> trades = orders.recentTrades;
        long trade = trades.isEmpty()
                ? 0
                : trades.get(random.percent(60) ? trades.size() - 1 : random.between(0, trades.size() - 1));
        if (!random.makesMistake()) {
            trades.remove(Long.valueOf(trade));
        }
        BustEncoder encoder = Encoders.start(new BustEncoder()).trade(trade);
        return Encoders.from(Role.OPERATOR, encoder);
    }

    /** A request to nullify the latest trade. It mostly comes from one of the two parties, so soon both have asked. */
    FlowCommand nullify() {
        List<String> parties =
                orders.latestParties.stream().filter(universe.firms::contains).toList();
        String firm = parties.isEmpty() || random.makesMistake() ? universe.firm() : random.oneOf(parties);
        NullifyEncoder encoder = Encoders.start(new NullifyEncoder()).firm(firm).trade(orders.latestTrade);
        return Encoders.fromTrader(firm, encoder);
    }

    FlowCommand queryBook() {
        QueryBookEncoder encoder = Encoders.start(new QueryBookEncoder())
                .symbol(universe.instrument().symbolToSend());
        return Encoders.from(Role.OPERATOR, encoder);
    }
}
