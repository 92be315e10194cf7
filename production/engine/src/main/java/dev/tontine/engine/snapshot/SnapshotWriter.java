package dev.tontine.engine.snapshot;

import dev.tontine.engine.MessageSink;
import dev.tontine.engine.book.AwayMarket;
import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.TradeLog;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.schema.snapshot.AwayQuoteRecordEncoder;
import dev.tontine.schema.snapshot.AwayVenueRecordEncoder;
import dev.tontine.schema.snapshot.EndRecordEncoder;
import dev.tontine.schema.snapshot.FirmRecordEncoder;
import dev.tontine.schema.snapshot.RestrictedRecordEncoder;
import dev.tontine.schema.snapshot.RiskRecordEncoder;
import dev.tontine.schema.snapshot.ScheduleRecordEncoder;
import dev.tontine.schema.snapshot.TimeRecordEncoder;
import dev.tontine.schema.snapshot.TradeRecordEncoder;
import dev.tontine.schema.snapshot.VenueRecordEncoder;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Writes the state in one fixed order, so that equal states give equal bytes. */
public final class SnapshotWriter {

    private static final int NAME_LENGTH = FirmRecordEncoder.firmEncodingLength();

    private final Venue venue;
    private final MessageStream stream;
    private final UnsafeBuffer buffer;
    private final OrderRecords orderRecords = new OrderRecords();

    public SnapshotWriter(Venue venue, MessageSink sink) {
        this.venue = venue;
        // The oldest version that holds the state, so that an upgrade can be undone until new rules are activated.
        int version = Math.min(venue.rulesVersion - 1, VenueRecordEncoder.SCHEMA_VERSION);
        stream = new MessageStream(VenueRecordEncoder.SCHEMA_ID, version, sink);
        buffer = stream.buffer();
    }

    /** Writes every record, and gives their hash, which is the hash of the state. */
    public long write(MessageStream events) {
        writeVenue(events);
        if (venue.hasRules(2)) {
            TimerRecords.writeClock(stream, venue);
        }
        venue.schedule.forEach(this::writeScheduled);
        for (AwayVenue away : venue.awayVenues.all()) {
            int at = stream.claim(AwayVenueRecordEncoder.TEMPLATE_ID, AwayVenueRecordEncoder.BLOCK_LENGTH);
            away.name.write(buffer, at, NAME_LENGTH);
        }
        venue.firms.all().forEach(this::writeFirm);
        venue.instruments.all().forEach(this::writeInstrument);
        venue.orders.forEach(any -> true, order -> orderRecords.write(stream, order));
        writeTrades();
        long hash = stream.hash();
        long count = stream.count();
        if (venue.hasRules(2)) {
            stream.start(new TimeRecordEncoder()).nowNs(venue.nowNs).check(venue.nowNs ^ hash);
        }
        stream.start(new EndRecordEncoder()).records(count).stateHash(hash);
        stream.flush();
        return hash;
    }

    static int indexOf(@Nullable Firm firm) {
        return firm == null ? -1 : firm.index;
    }

    static short bit(boolean value) {
        return (short) (value ? 1 : 0);
    }

    private void writeVenue(MessageStream events) {
        stream.start(new VenueRecordEncoder())
                .eventHash(events.hash())
                .eventCount(events.count())
                .lastSequence(venue.lastSequence)
                .lastDisplayId(venue.book.lastDisplayId())
                .oldestTrade(venue.trades.oldest())
                .rulesVersion(venue.rulesVersion)
                .day(venue.day)
                .maxOrders(venue.maxOrders)
                .maxInstruments(venue.maxInstruments)
                .maxFirms(venue.maxFirms)
                .phase(venue.phase.value());
    }

    private void writeScheduled(Venue.ScheduledPhase change) {
        stream.start(new ScheduleRecordEncoder())
                .timeNs(change.timeNs())
                .phase(change.phase().value());
    }

    private void writeFirm(Firm firm) {
        int at = stream.claim(FirmRecordEncoder.TEMPLATE_ID, FirmRecordEncoder.BLOCK_LENGTH);
        firm.name.write(buffer, at, NAME_LENGTH);
        new FirmRecordEncoder().wrap(buffer, at).marketMaker(bit(firm.marketMaker));
        RiskLimits limits = firm.risk;
        if (limits == null) {
            return;
        }
        stream.start(new RiskRecordEncoder())
                .maxOrderValue(limits.maxOrderValueMicros())
                .maxExposure(limits.maxExposureMicros())
                .rateSecond(limits.rateSecond)
                .ordersThisSecond(limits.ordersThisSecond)
                .maxOrderQty(limits.maxOrderQty)
                .priceBandBps(limits.priceBandBps)
                .maxOrdersPerSecond(limits.maxOrdersPerSecond)
                .noShortSales(bit(limits.noShortSales))
                .killed(bit(limits.killed));
        limits.restricted
                .indexes()
                .forEachOrdered(instrument ->
                        stream.start(new RestrictedRecordEncoder()).instrument(instrument));
    }

    private void writeInstrument(Instrument instrument) {
        InstrumentRecords.write(stream, instrument);
        if (venue.hasRules(2)) {
            InstrumentRecords.writeTerms(stream, instrument);
        }
        for (int quote = 0; quote < instrument.away.count(); quote++) {
            writeAwayQuote(instrument, quote);
        }
    }

    private void writeAwayQuote(Instrument instrument, int quote) {
        AwayMarket away = instrument.away;
        int at = stream.claim(AwayQuoteRecordEncoder.TEMPLATE_ID, AwayQuoteRecordEncoder.BLOCK_LENGTH);
        away.venue(quote).write(buffer, at, NAME_LENGTH);
        new AwayQuoteRecordEncoder()
                .wrap(buffer, at)
                .bidPrice(away.price(quote, instrument.bids))
                .askPrice(away.price(quote, instrument.asks))
                .bidQty(away.qty(quote, instrument.bids))
                .askQty(away.qty(quote, instrument.asks));
    }

    private void writeTrades() {
        TradeLog trades = venue.trades;
        TradeRecordEncoder encoder = new TradeRecordEncoder();
        for (long number = trades.oldest(); number < trades.next(); number++) {
            encoder.wrap(buffer, stream.claim(TradeRecordEncoder.TEMPLATE_ID, TradeRecordEncoder.BLOCK_LENGTH))
                    .price(trades.price(number))
                    .qty(trades.qty(number))
                    .instrument(trades.instrument(number))
                    .buyFirm(trades.buyFirm(number))
                    .sellFirm(trades.sellFirm(number))
                    .flags((short) trades.flags(number));
        }
    }
}
