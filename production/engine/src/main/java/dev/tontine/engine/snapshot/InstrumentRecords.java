package dev.tontine.engine.snapshot;

import static dev.tontine.engine.snapshot.SnapshotReader.firmAt;
import static dev.tontine.engine.snapshot.SnapshotWriter.bit;
import static dev.tontine.engine.snapshot.SnapshotWriter.indexOf;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.LimitStatus;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.ShortSaleTriggers;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.snapshot.InstrumentRecordDecoder;
import dev.tontine.schema.snapshot.InstrumentRecordEncoder;
import dev.tontine.schema.snapshot.InstrumentTermsRecordDecoder;
import dev.tontine.schema.snapshot.InstrumentTermsRecordEncoder;
import dev.tontine.schema.text.Name;
import java.util.Objects;

/** Writes and reads an instrument. From rules 2 a second record follows, with its lot, bands, pause and freeze. */
final class InstrumentRecords {
    private static final int SYMBOL_LENGTH = InstrumentRecordEncoder.symbolEncodingLength();

    private InstrumentRecords() {}

    static void write(MessageStream stream, Instrument instrument) {
        Settings settings = instrument.settings;
        ShortSaleTriggers triggers = instrument.triggers;
        int at = stream.claim(InstrumentRecordEncoder.TEMPLATE_ID, InstrumentRecordEncoder.BLOCK_LENGTH);
        instrument.name.write(stream.buffer(), at, SYMBOL_LENGTH);
        settings.underlying.write(
                stream.buffer(), at + InstrumentRecordEncoder.underlyingEncodingOffset(), SYMBOL_LENGTH);
        new InstrumentRecordEncoder()
                .wrap(stream.buffer(), at)
                .strike(settings.strike)
                .priorClose(instrument.priorClose)
                .lastSale(instrument.sales.last)
                .lastCoreSale(instrument.sales.lastInCore)
                .finalLastSale(instrument.finalSales.last)
                .finalLastCoreSale(instrument.finalSales.lastInCore)
                .triggersToday(triggers.today)
                .triggersYesterday(triggers.yesterday)
                .lowestToday(triggers.lowestToday)
                .lastNbb(instrument.lastNbb)
                .expiry(settings.expiry)
                .dmm(indexOf(settings.designatedMaker))
                .lmm(indexOf(settings.leadMaker))
                .option(bit(instrument.option))
                .halted(bit(instrument.haltedByOperator))
                .restricted(bit(instrument.isShortSaleRestricted()))
                .watching(bit(triggers.watching))
                .listedAway(bit(settings.listedAway))
                .stpReachesAll(bit(settings.stpReachesAll))
                .tick(settings.tickTable.value())
                .guarantee(settings.guarantee.value())
                .coveredTypes((short) settings.coveredTypes)
                .putOrCall(settings.putOrCall.value());
    }

    static void read(InstrumentRecordDecoder saved, Venue venue) {
        Instrument instrument =
                venue.list(Name.read(saved.buffer(), saved.offset(), SYMBOL_LENGTH), saved.option() != 0);
        instrument.haltedByOperator = saved.halted() != 0;
        instrument.halted = instrument.haltedByOperator;
        instrument.setTrading(instrument.isTrading() && !instrument.halted);
        instrument.priorClose = saved.priorClose();
        instrument.sales.set(saved.lastSale(), saved.lastCoreSale());
        instrument.finalSales.set(saved.finalLastSale(), saved.finalLastCoreSale());
        instrument.setShortSaleRestricted(saved.restricted() != 0);
        ShortSaleTriggers triggers = instrument.triggers;
        triggers.watching = saved.watching() != 0;
        triggers.today = saved.triggersToday();
        triggers.yesterday = saved.triggersYesterday();
        triggers.lowestToday = saved.lowestToday();
        instrument.lastNbb = saved.lastNbb();
        Settings settings = instrument.settings;
        settings.listedAway = saved.listedAway() != 0;
        settings.stpReachesAll = saved.stpReachesAll() != 0;
        settings.designatedMaker = firmAt(venue, saved.dmm());
        settings.leadMaker = firmAt(venue, saved.lmm());
        settings.tickTable = TickTable.get(saved.tick());
        settings.guarantee = Guarantee.get(saved.guarantee());
        settings.coveredTypes = saved.coveredTypes();
        settings.underlying = Name.read(
                saved.buffer(), saved.offset() + InstrumentRecordDecoder.underlyingEncodingOffset(), SYMBOL_LENGTH);
        settings.strike = saved.strike();
        settings.expiry = saved.expiry();
        settings.putOrCall = PutOrCall.get(saved.putOrCall());
        venue.addToChain(instrument);
    }

    static void writeTerms(MessageStream stream, Instrument instrument) {
        Settings settings = instrument.settings;
        LimitStatus status = instrument.limitStatus;
        stream.start(new InstrumentTermsRecordEncoder())
                .lowerBand(instrument.asks.band())
                .upperBand(instrument.bids.band())
                .lowerCollar(status == null ? Price.NONE : status.lowerCollar)
                .upperCollar(status == null ? Price.NONE : status.upperCollar)
                .collarStep(status == null ? Price.NONE : status.collarStep)
                .lowestYesterday(instrument.triggers.lowestYesterday)
                .imbalance(instrument.imbalance)
                .lot(settings.lot)
                .freezeSeconds(settings.freezeSeconds)
                .collarPercent((short) settings.collarPercent)
                .commitmentsReachAll(bit(settings.commitmentsReachAll))
                .limitState((status == null ? LimitState.NORMAL : status.reported).value())
                .frozen(bit(instrument.frozen))
                .ended(bit(instrument.ended))
                .halted(bit(instrument.halted));
        TimerRecords.write(stream, status == null ? null : status.timer);
    }

    static void readTerms(InstrumentTermsRecordDecoder saved, Venue venue, Instrument instrument) {

        Settings settings = instrument.settings;
        settings.lot = Objects.checkIndex(saved.lot() - 1, Order.MAX_QTY) + 1;
        settings.freezeSeconds = saved.freezeSeconds();
        settings.collarPercent = saved.collarPercent();
        settings.commitmentsReachAll = saved.commitmentsReachAll() != 0;
        venue.book.applyLot(instrument);
        instrument.triggers.lowestYesterday = saved.lowestYesterday();
        instrument.imbalance = saved.imbalance();
        instrument.frozen = saved.frozen() != 0;
        instrument.ended = saved.ended() != 0;
        instrument.halted = saved.halted() != 0;
        instrument.setTrading(instrument.isTrading() && !instrument.halted);
        instrument.setBands(saved.lowerBand(), saved.upperBand());
        LimitStatus status = instrument.limitStatus;
        if (status != null) {
            status.reported = LimitState.get(saved.limitState());
            status.lowerCollar = saved.lowerCollar();
            status.upperCollar = saved.upperCollar();
            status.collarStep = saved.collarStep();
        }
    }
}
