package dev.tontine.engine.snapshot;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.NameTable;
import dev.tontine.engine.book.Named;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.StreamHash;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.snapshot.AwayQuoteRecordDecoder;
import dev.tontine.schema.snapshot.AwayVenueRecordDecoder;
import dev.tontine.schema.snapshot.ClockRecordDecoder;
import dev.tontine.schema.snapshot.EndRecordDecoder;
import dev.tontine.schema.snapshot.FirmRecordDecoder;
import dev.tontine.schema.snapshot.InstrumentRecordDecoder;
import dev.tontine.schema.snapshot.InstrumentTermsRecordDecoder;
import dev.tontine.schema.snapshot.LegRecordDecoder;
import dev.tontine.schema.snapshot.OrderRecordDecoder;
import dev.tontine.schema.snapshot.OrderTermsRecordDecoder;
import dev.tontine.schema.snapshot.RestrictedRecordDecoder;
import dev.tontine.schema.snapshot.RiskRecordDecoder;
import dev.tontine.schema.snapshot.RouteRecordDecoder;
import dev.tontine.schema.snapshot.ScheduleRecordDecoder;
import dev.tontine.schema.snapshot.TimeRecordDecoder;
import dev.tontine.schema.snapshot.TimerRecordDecoder;
import dev.tontine.schema.snapshot.TradeRecordDecoder;
import dev.tontine.schema.snapshot.VenueRecordDecoder;
import dev.tontine.schema.text.Name;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Rebuilds the state from its records, and refuses any that are damaged, incomplete or from a later release. */
public final class SnapshotReader {
    private static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;

    private static final int NAME_LENGTH = FirmRecordDecoder.firmEncodingLength();
    private static final int MAX_RECORD_LENGTH = 1024;

    private final Venue venue;
    private final MessageStream events;
    private final byte[] bytes = new byte[MAX_RECORD_LENGTH];
    private final UnsafeBuffer buffer = new UnsafeBuffer(bytes);
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final TradeRecordDecoder tradeRecord = new TradeRecordDecoder();
    private final OrderRecordDecoder orderRecord = new OrderRecordDecoder();
    private @Nullable Order lastOrder;
    private long hash = StreamHash.EMPTY;
    private long count;
    private long lastDisplayId;
    private boolean timed;
    private boolean ended;

    public SnapshotReader(Venue venue, MessageStream events) {
        this.venue = venue;
        this.events = events;
    }

    static @Nullable Firm firmAt(Venue venue, int index) {
        return index < 0 ? null : venue.firms.get(index);
    }

    /** Reads one or more whole records. */
    public void read(DirectBuffer source, int offset, int length) {
        int at = offset;
        while (at < offset + length) {
            int room = offset + length - at;
            int recordLength = room < HEADER_LENGTH
                    ? 0
                    : HEADER_LENGTH + header.wrap(source, at).blockLength();
            if (recordLength == 0
                    || recordLength > Math.min(room, MAX_RECORD_LENGTH)
                    || recordLength % Long.BYTES != 0) {
                throw damaged("it has an impossible length");
            }
            source.getBytes(at, bytes, 0, recordLength);
            header.wrap(buffer, 0);
            checkHeader();
            readChecked();
            if (header.templateId() != TimeRecordDecoder.TEMPLATE_ID) {
                hash = StreamHash.extend(hash, bytes, 0, recordLength);
                count++;
            }
            at += recordLength;
        }
    }

    public void requireEnd() {
        if (!ended) {
            throw damaged("the end marker is missing");
        }
    }

    private void checkHeader() {
        if (header.schemaId() != VenueRecordDecoder.SCHEMA_ID) {
            throw damaged("it is not a snapshot record");
        } else if (header.version() > VenueRecordDecoder.SCHEMA_VERSION) {
            throw new IllegalStateException("The snapshot has format version " + header.version()
                    + ", and this release reads up to " + VenueRecordDecoder.SCHEMA_VERSION);
        } else if (ended || (count == 0) != (header.templateId() == VenueRecordDecoder.TEMPLATE_ID)) {
            throw damaged("it is out of place");
        }
    }

    private void readChecked() {
        try {
            readRecord();
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | NullPointerException
                | UnsupportedOperationException
                | AssertionError e) {
            // The hash would show the damage, but only at the end.
            throw new IllegalStateException(
                    damaged("it names something that does not exist").getMessage(), e);
        }
    }

    private void readRecord() {
        switch (header.templateId()) {
            case VenueRecordDecoder.TEMPLATE_ID -> readVenue(wrap(new VenueRecordDecoder()));
            case ClockRecordDecoder.TEMPLATE_ID -> TimerRecords.readClock(wrap(new ClockRecordDecoder()), venue);
            case TimerRecordDecoder.TEMPLATE_ID -> TimerRecords.read(wrap(new TimerRecordDecoder()), venue, lastOrder);
            case ScheduleRecordDecoder.TEMPLATE_ID -> readScheduled(wrap(new ScheduleRecordDecoder()));
            case AwayVenueRecordDecoder.TEMPLATE_ID -> venue.awayVenues.add(new AwayVenue(name()));
            case FirmRecordDecoder.TEMPLATE_ID ->
                venue.declare(name()).marketMaker =
                        wrap(new FirmRecordDecoder()).marketMaker() != 0;
            case RiskRecordDecoder.TEMPLATE_ID -> readRisk(wrap(new RiskRecordDecoder()));
            case RestrictedRecordDecoder.TEMPLATE_ID ->
                readRestricted(wrap(new RestrictedRecordDecoder()).instrument());
            case InstrumentRecordDecoder.TEMPLATE_ID ->
                InstrumentRecords.read(wrap(new InstrumentRecordDecoder()), venue);
            case InstrumentTermsRecordDecoder.TEMPLATE_ID ->
                InstrumentRecords.readTerms(wrap(new InstrumentTermsRecordDecoder()), venue, last(venue.instruments));
            case AwayQuoteRecordDecoder.TEMPLATE_ID -> readAwayQuote(wrap(new AwayQuoteRecordDecoder()));
            case OrderRecordDecoder.TEMPLATE_ID -> lastOrder = OrderRecords.read(wrap(orderRecord), venue);
            case RouteRecordDecoder.TEMPLATE_ID -> readRoute(wrap(new RouteRecordDecoder()));
            case OrderTermsRecordDecoder.TEMPLATE_ID ->
                OrderRecords.readTerms(wrap(new OrderTermsRecordDecoder()), venue, requireNonNull(lastOrder));
            case LegRecordDecoder.TEMPLATE_ID ->
                OrderRecords.readLeg(wrap(new LegRecordDecoder()), venue, requireNonNull(lastOrder));
            case TradeRecordDecoder.TEMPLATE_ID -> readTrade(wrap(tradeRecord));
            case TimeRecordDecoder.TEMPLATE_ID -> readTime(wrap(new TimeRecordDecoder()));
            case EndRecordDecoder.TEMPLATE_ID -> readEnd(wrap(new EndRecordDecoder()));
            default -> throw damaged("its kind is unknown");
        }
    }

    private <D extends MessageDecoderFlyweight> D wrap(D decoder) {
        decoder.wrap(buffer, HEADER_LENGTH, header.blockLength(), header.version());
        return decoder;
    }

    private void readVenue(VenueRecordDecoder saved) {
        if (saved.rulesVersion() > Venue.NEWEST_RULES_VERSION) {
            throw new IllegalStateException("The snapshot has rules version " + saved.rulesVersion()
                    + ", and this release knows up to " + Venue.NEWEST_RULES_VERSION);
        }
        events.resume(saved.eventHash(), saved.eventCount());
        venue.lastSequence = saved.lastSequence();
        lastDisplayId = saved.lastDisplayId();
        venue.trades.restart(saved.oldestTrade());
        venue.rulesVersion = saved.rulesVersion();
        venue.day = saved.day();
        venue.maxOrders = saved.maxOrders();
        venue.maxInstruments = saved.maxInstruments();
        venue.maxFirms = saved.maxFirms();
        venue.phase = Phase.get(saved.phase());
    }

    private void readScheduled(ScheduleRecordDecoder saved) {
        venue.schedule.addLast(new Venue.ScheduledPhase(saved.timeNs(), Phase.get(saved.phase())));
    }

    private void readRisk(RiskRecordDecoder saved) {
        RiskLimits limits = new RiskLimits();
        limits.setValueLimits(saved.maxOrderValue(), saved.maxExposure());
        limits.rateSecond = saved.rateSecond();
        limits.ordersThisSecond = saved.ordersThisSecond();
        limits.maxOrderQty = saved.maxOrderQty();
        limits.priceBandBps = saved.priceBandBps();
        limits.maxOrdersPerSecond = saved.maxOrdersPerSecond();
        limits.noShortSales = saved.noShortSales() != 0;
        limits.killed = saved.killed() != 0;
        last(venue.firms).risk = limits;
    }

    private void readRestricted(int instrument) {
        // The instruments are read later, so check the index here: a damaged one must not size the set.
        requireNonNull(last(venue.firms).risk)
                .restricted
                .set(Objects.checkIndex(instrument, Venue.MAX_INSTRUMENTS), true);
    }

    private void readAwayQuote(AwayQuoteRecordDecoder saved) {
        last(venue.instruments)
                .away
                .set(awayVenue(), saved.bidPrice(), saved.bidQty(), saved.askPrice(), saved.askQty());
    }

    private void readRoute(RouteRecordDecoder saved) {
        Order order = requireNonNull(lastOrder);
        Routes routes = venue.routes.open(order, awayVenue().name, saved.price(), saved.qty());
        routes.cancelOnReturn = saved.cancelOnReturn();
        routes.cancelReason = CancelReason.get(saved.cancelReason());
        venue.orders.update(order);
    }

    private void readTrade(TradeRecordDecoder saved) {
        venue.trades.add(
                venue.instruments.get(saved.instrument()),
                saved.buyFirm(),
                saved.sellFirm(),
                saved.price(),
                saved.qty(),
                saved.flags());
    }

    private void readTime(TimeRecordDecoder saved) {
        if (header.version() == 0 || (saved.nowNs() ^ saved.check()) != hash) {
            throw damaged("it and the records before it do not match their hash");
        }
        venue.nowNs = saved.nowNs();
        timed = true;
    }

    private void readEnd(EndRecordDecoder saved) {
        if (saved.records() != count || saved.stateHash() != hash || timed != venue.hasRules(2)) {
            throw damaged("the records before it do not match its count and hash");
        }
        venue.book.lastDisplayId(lastDisplayId);
        ended = true;
    }

    private Name name() {
        return Name.read(buffer, HEADER_LENGTH, NAME_LENGTH);
    }

    private AwayVenue awayVenue() {
        return requireNonNull(venue.awayVenues.find(name()));
    }

    static <T extends Named> T last(NameTable<T> table) {
        return table.get(table.size() - 1);
    }

    private IllegalStateException damaged(String why) {
        return new IllegalStateException("The snapshot is damaged at record " + (count + 1) + ": " + why);
    }
}
