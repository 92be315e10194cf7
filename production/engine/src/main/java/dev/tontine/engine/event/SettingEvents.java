package dev.tontine.engine.event;

import static dev.tontine.engine.event.Fields.claim;
import static dev.tontine.engine.event.Fields.flag;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.CommitmentReach;
import dev.tontine.schema.FirmSetEncoder;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.InstrumentSetEncoder;
import dev.tontine.schema.KillSwitchSetEncoder;
import dev.tontine.schema.LimitsSetEncoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.RiskLimitsSetEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.RulesActivatedEncoder;
import dev.tontine.schema.ScheduleLoadedEncoder;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.SymbolRestrictedEncoder;
import dev.tontine.schema.TickTable;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The events that record what an operator has set. */
public final class SettingEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;

    SettingEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void instrumentSet(Instrument instrument) {
        Settings settings = instrument.settings;
        boolean option = instrument.option;
        Listing listing = settings.listedAway ? Listing.AWAY : Listing.HERE;
        SelfTradeReach reach = settings.stpReachesAll ? SelfTradeReach.ALL : SelfTradeReach.FIRST;
        int at = Fields.claimNewest(
                stream, InstrumentSetEncoder.TEMPLATE_ID, InstrumentSetEncoder.BLOCK_LENGTH, instrument);
        new InstrumentSetEncoder()
                .wrap(buffer, at)
                .priorClose(Price.toWire(instrument.priorClose))
                .strike(Price.toWire(settings.strike))
                .expiry(settings.expiry)
                .putOrCall(settings.putOrCall)
                .kind(option ? InstrumentKind.OPTION : InstrumentKind.EQUITY)
                .listed(option ? Listing.NULL_VAL : listing)
                .tick(option || settings.tickTable != TickTable.PENNY ? settings.tickTable : TickTable.NULL_VAL)
                .stpReach(option ? SelfTradeReach.NULL_VAL : reach)
                .guarantee(option ? settings.guarantee : Guarantee.NULL_VAL)
                .hasMmStp(flag(option))
                .lot(Fields.optional(settings.lot == 1 ? 0 : settings.lot))
                .freezeSeconds(Fields.optional(settings.freezeSeconds))
                .collarPercent(Fields.optional(settings.collarPercent))
                .ccsReach(settings.commitmentsReachAll ? CommitmentReach.ALL : CommitmentReach.NULL_VAL)
                .rule(Rule.GEN_9);
        buffer.putByte(at + InstrumentSetEncoder.mmStpEncodingOffset(), (byte) (option ? settings.coveredTypes : 0));
        settings.underlying.write(buffer, at + InstrumentSetEncoder.underlyingEncodingOffset(), Fields.SYMBOL_LENGTH);
        putFirm(at + InstrumentSetEncoder.dmmEncodingOffset(), settings.designatedMaker);
        putFirm(at + InstrumentSetEncoder.lmmEncodingOffset(), settings.leadMaker);
        stream.narrow();
    }

    public void firmSet(Firm firm) {
        new FirmSetEncoder()
                .wrap(buffer, start(FirmSetEncoder.TEMPLATE_ID, FirmSetEncoder.BLOCK_LENGTH, firm))
                .marketMaker(flag(firm.marketMaker))
                .rule(Rule.GEN_9);
    }

    public void riskLimitsSet(Firm firm, RiskLimits limits) {
        new RiskLimitsSetEncoder()
                .wrap(buffer, start(RiskLimitsSetEncoder.TEMPLATE_ID, RiskLimitsSetEncoder.BLOCK_LENGTH, firm))
                .maxOrderValue(limits.maxOrderValueMicros())
                .maxExposure(limits.maxExposureMicros())
                .maxOrderQty(limits.maxOrderQty)
                .priceBandBps(limits.priceBandBps)
                .maxOrdersPerSecond(limits.maxOrdersPerSecond)
                .noShortSales(flag(limits.noShortSales))
                .rule(Rule.GEN_9);
    }

    public void symbolRestricted(Instrument instrument, Firm firm, boolean restricted) {
        int at = claim(stream, SymbolRestrictedEncoder.TEMPLATE_ID, SymbolRestrictedEncoder.BLOCK_LENGTH, instrument);
        putFirm(at + SymbolRestrictedEncoder.firmEncodingOffset(), firm);
        new SymbolRestrictedEncoder().wrap(buffer, at).state(flag(restricted)).rule(Rule.RSK_5);
    }

    public void killSwitchSet(Firm firm, boolean thrown) {
        new KillSwitchSetEncoder()
                .wrap(buffer, start(KillSwitchSetEncoder.TEMPLATE_ID, KillSwitchSetEncoder.BLOCK_LENGTH, firm))
                .state(flag(thrown))
                .rule(Rule.RSK_9);
    }

    public void scheduleLoaded(Venue venue) {
        Venue.ScheduledPhase next = venue.schedule.peekFirst();
        stream.start(new ScheduleLoadedEncoder())
                .nextTimeNs(next == null ? ScheduleLoadedEncoder.nextTimeNsNullValue() : next.timeNs())
                .entries(venue.schedule.size())
                .rule(Rule.DAY_1);
    }

    public void limitsSet(Venue venue) {
        stream.start(new LimitsSetEncoder())
                .maxOrders(venue.maxOrders)
                .maxInstruments(venue.maxInstruments)
                .maxFirms(venue.maxFirms)
                .rule(Rule.GEN_9);
    }

    public void rulesActivated(int version) {
        stream.start(new RulesActivatedEncoder()).version(version).rule(Rule.GEN_9);
    }

    private int start(int templateId, int blockLength, Firm firm) {
        int at = stream.claim(templateId, blockLength);
        putFirm(at, firm);
        return at;
    }

    private void putFirm(int offset, @Nullable Firm firm) {
        Firm.nameOf(firm).write(buffer, offset, Fields.NAME_LENGTH);
    }
}
