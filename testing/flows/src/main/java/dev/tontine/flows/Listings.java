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
final class Listings {
    private static final List<TickTable> OPTION_TICKS =
            List.of(TickTable.PENNY, TickTable.STANDARD, TickTable.ALL_PENNY);

    private static final List<Integer> LOTS = List.of(1, 40, 100, 100, 250);
    private static final List<Integer> FREEZES = List.of(0, 30, 600, 3_000);
    private static final List<Integer> COLLARS = List.of(0, 0, 1, 10);

    private final SeededRandom dice;
    private final Universe cast;
    private final Profile profile;

    Listings(SeededRandom dice, Universe cast, Profile profile) {
        this.dice = dice;
        this.cast = cast;
        this.profile = profile;
    }

    List<FlowCommand> setUp() {
        return Stream.concat(
                        cast.firms.stream().map(this::declare),
                        cast.all.stream().map(this::list))
                .toList();
    }

    private FlowCommand declare(String firm) {
        CommandBuffer draft = new CommandBuffer();
        DeclareFirmEncoder encoder = new DeclareFirmEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .marketMaker(CommandBuffer.flag(cast.marketMakers.contains(firm)));
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    private FlowCommand list(Instrument instrument) {
        boolean option = instrument.option;
        long close = profile.hasEquityRules() && !option && dice.percent(60)
                ? instrument.closeNearTrigger()
                : instrument.anchor;
        CommandBuffer draft = new CommandBuffer();
        ListInstrumentEncoder encoder = new ListInstrumentEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbol)
                .priorClose(dice.percent(90) ? close : ABSENT)
                .strike(ABSENT)
                .expiry(ListInstrumentEncoder.expiryNullValue())
                .putOrCall(PutOrCall.NULL_VAL)
                .kind(option ? InstrumentKind.OPTION : InstrumentKind.EQUITY)
                .listed(instrument.listedAway ? Listing.AWAY : Listing.NULL_VAL)
                .tick(option ? OPTION_TICKS.get(cast.options.indexOf(instrument)) : TickTable.NULL_VAL)
                .dmm(option ? "" : cast.leadMarketMaker())
                .lmm(option ? cast.leadMarketMaker() : "")
                .stpReach(!option && dice.percent(40) ? SelfTradeReach.ALL : SelfTradeReach.NULL_VAL)
                .guarantee(option && dice.percent(30) ? Guarantee.LEGACY : Guarantee.NULL_VAL)
                .hasMmStp(Flag.NO);
        if (cast.hasRules2 && option) {
            encoder.underlying(dice.percent(70) ? cast.equities.get(0).symbol : "");
            // Days after the start of 1970, where a test's clock starts. On a real venue it ends at the first close.
            encoder.expiry(
                    dice.percent(20) ? 1970_01_01 + dice.between(0, 3) : ListInstrumentEncoder.expiryNullValue());
        } else if (cast.hasRules2) {
            instrument.halfPenny = dice.percent(30);
            encoder.lot(dice.oneOf(LOTS))
                    .tick(instrument.halfPenny ? TickTable.HALF_PENNY : TickTable.NULL_VAL)
                    .ccsReach(dice.percent(60) ? CommitmentReach.ALL : CommitmentReach.BLOCK)
                    .freezeSeconds(dice.oneOf(FREEZES))
                    .collarPercent(dice.oneOf(COLLARS));
        }
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    /** Changes the settings that can be changed only while the venue is closed. */
    FlowCommand refit() {
        Instrument instrument = cast.equity();
        CommandBuffer draft = new CommandBuffer();
        AmendInstrumentEncoder encoder = new AmendInstrumentEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL)
                .hasMmStp(Flag.NO);
        switch (dice.between(0, 2)) {
            case 0 -> encoder.lot(dice.slips() ? 0 : dice.oneOf(LOTS));
            case 1 -> {
                instrument.halfPenny = !instrument.halfPenny && !instrument.option;
                encoder.tick(instrument.halfPenny ? TickTable.HALF_PENNY : TickTable.PENNY);
            }
            default ->
                encoder.freezeSeconds(dice.oneOf(FREEZES)).collarPercent(dice.slips() ? 101 : dice.oneOf(COLLARS));
        }
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }

    FlowCommand amend() {
        Instrument instrument = cast.instrument();
        String symbol = instrument.symbolToSend();
        CommandBuffer draft = new CommandBuffer();
        AmendInstrumentEncoder encoder = new AmendInstrumentEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(symbol)
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL)
                .hasMmStp(Flag.NO);
        if (instrument.option == dice.slips()) {
            encoder.stpReach(dice.percent(50) ? SelfTradeReach.FIRST : SelfTradeReach.ALL);
            if (!instrument.option && symbol.equals(instrument.symbol) && dice.percent(20)) {
                instrument.designatedIndex = 1 - instrument.designatedIndex;
                encoder.dmm(cast.marketMakers.get(instrument.designatedIndex));
            }
        } else if (dice.percent(35)) {
            encoder.lmm(dice.percent(10) ? "-" : dice.oneOf(cast.marketMakers));
        } else if (dice.percent(60)) {
            encoder.guarantee(dice.oneOf(
                    List.of(Guarantee.CURRENT, Guarantee.CURRENT, Guarantee.LEGACY, Guarantee.LEGACY, Guarantee.OFF)));
        } else {
            encoder.hasMmStp(Flag.YES)
                    .mmStp()
                    .limit(dice.percent(70))
                    .market(dice.percent(70))
                    .pnp(true)
                    .pnpBlind(dice.percent(70))
                    .pnpLight(dice.percent(70))
                    .quote(dice.percent(70));
        }
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }
}
