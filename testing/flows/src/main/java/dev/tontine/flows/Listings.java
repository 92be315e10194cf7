package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AmendInstrumentEncoder;
import dev.tontine.schema.CommitmentReach;
import dev.tontine.schema.DeclareFirmEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.ListInstrumentEncoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.Role;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.TickTable;
import java.util.List;
import java.util.stream.Stream;

/** The operator's commands that declare firms, and list and amend instruments. */
record Listings(SeededRandom random, Universe universe, Profile profile) {
    private static final List<TickTable> OPTION_TICKS =
            List.of(TickTable.PENNY, TickTable.STANDARD, TickTable.ALL_PENNY);

    private static final List<Integer> LOTS = List.of(1, 40, 100, 100, 250);
    private static final List<Integer> FREEZES = List.of(0, 30, 600, 3_000);
    private static final List<Integer> COLLARS = List.of(0, 0, 1, 10);

    List<FlowCommand> setUp() {
        return Stream.concat(
                        universe.firms.stream().map(this::declare),
                        universe.all.stream().map(this::list))
                .toList();
    }

    private FlowCommand declare(String firm) {
        DeclareFirmEncoder encoder = Encoders.start(new DeclareFirmEncoder())
                .firm(firm)
                .marketMaker(Encoders.flag(universe.marketMakers.contains(firm)));
        return Encoders.from(Role.OPERATOR, encoder);
    }

    private FlowCommand list(Instrument instrument) {
        boolean option = instrument.option;
        long close = profile.hasEquityRules() && !option && random.percent(60)
                ? instrument.closeNearTrigger()
                : instrument.basePrice;
        ListInstrumentEncoder encoder = Encoders.start(new ListInstrumentEncoder())
                .symbol(instrument.symbol)
                .priorClose(random.percent(90) ? close : ABSENT)
                .strike(ABSENT)
                .expiry(ListInstrumentEncoder.expiryNullValue())
                .putOrCall(PutOrCall.NULL_VAL)
                .kind(option ? InstrumentKind.OPTION : InstrumentKind.EQUITY)
                .listed(instrument.listedAway ? Listing.AWAY : Listing.NULL_VAL)
                .tick(option ? OPTION_TICKS.get(universe.options.indexOf(instrument)) : TickTable.NULL_VAL)
                .dmm(option ? "" : universe.leadMarketMaker())
                .lmm(option ? universe.leadMarketMaker() : "")
                .stpReach(!option && random.percent(40) ? SelfTradeReach.ALL : SelfTradeReach.NULL_VAL)
                .guarantee(option && random.percent(30) ? Guarantee.LEGACY : Guarantee.NULL_VAL)
                .hasMmStp(Flag.NO);
        if (universe.hasRules2 && option) {
            encoder.underlying(random.percent(70) ? universe.equities.get(0).symbol : "");
            // A test's clock starts in 1970. On a real venue, such a series expires at the first close.
            encoder.expiry(
                    random.percent(20) ? 1970_01_01 + random.between(0, 3) : ListInstrumentEncoder.expiryNullValue());
        } else if (universe.hasRules2) {
            instrument.halfPenny = random.percent(30);
            encoder.lot(random.oneOf(LOTS))
                    .tick(instrument.halfPenny ? TickTable.HALF_PENNY : TickTable.NULL_VAL)
                    .ccsReach(random.percent(60) ? CommitmentReach.ALL : CommitmentReach.BLOCK)
                    .freezeSeconds(random.oneOf(FREEZES))
                    .collarPercent(random.oneOf(COLLARS));
        }
        return Encoders.from(Role.OPERATOR, encoder);
    }

    /** Changes a lot size, tick, freeze or collar, which the venue allows only while it is closed. */
    FlowCommand amendWhileClosed() {
        Instrument instrument = universe.equity();
        AmendInstrumentEncoder encoder = emptyAmendment(instrument.symbolToSend());
        switch (random.between(0, 2)) {
            case 0 -> encoder.lot(random.makesMistake() ? 0 : random.oneOf(LOTS));
            case 1 -> {
                instrument.halfPenny = !instrument.halfPenny && !instrument.option;
                encoder.tick(instrument.halfPenny ? TickTable.HALF_PENNY : TickTable.PENNY);
            }
            default ->
                encoder.freezeSeconds(random.oneOf(FREEZES))
                        .collarPercent(random.makesMistake() ? 101 : random.oneOf(COLLARS));
        }
        return Encoders.from(Role.OPERATOR, encoder);
    }

    FlowCommand amend() {
        Instrument instrument = universe.instrument();
        String symbol = instrument.symbolToSend();
        AmendInstrumentEncoder encoder = emptyAmendment(symbol);
        if (instrument.option == random.makesMistake()) {
            encoder.stpReach(random.percent(50) ? SelfTradeReach.FIRST : SelfTradeReach.ALL);
            if (!instrument.option && symbol.equals(instrument.symbol) && random.percent(20)) {
                instrument.designatedIndex = 1 - instrument.designatedIndex;
                encoder.dmm(universe.marketMakers.get(instrument.designatedIndex));
            }
        } else if (random.percent(35)) {
            encoder.lmm(random.percent(10) ? "-" : random.oneOf(universe.marketMakers));
        } else if (random.percent(60)) {
            encoder.guarantee(random.oneOf(
                    List.of(Guarantee.CURRENT, Guarantee.CURRENT, Guarantee.LEGACY, Guarantee.LEGACY, Guarantee.OFF)));
        } else {
            encoder.hasMmStp(Flag.YES)
                    .mmStp()
                    .limit(random.percent(70))
                    .market(random.percent(70))
                    .pnp(true)
                    .pnpBlind(random.percent(70))
                    .pnpLight(random.percent(70))
                    .quote(random.percent(70));
        }
        return Encoders.from(Role.OPERATOR, encoder);
    }

    private static AmendInstrumentEncoder emptyAmendment(String symbol) {
        return Encoders.start(new AmendInstrumentEncoder())
                .symbol(symbol)
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL)
                .hasMmStp(Flag.NO);
    }
}
