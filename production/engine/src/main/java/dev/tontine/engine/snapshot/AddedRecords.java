package dev.tontine.engine.snapshot;

import static dev.tontine.engine.snapshot.SnapshotWriter.bit;
import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Leg;
import dev.tontine.engine.book.LimitStatus;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.Timer;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.snapshot.ClockRecordDecoder;
import dev.tontine.schema.snapshot.ClockRecordEncoder;
import dev.tontine.schema.snapshot.InstrumentTermsRecordDecoder;
import dev.tontine.schema.snapshot.InstrumentTermsRecordEncoder;
import dev.tontine.schema.snapshot.LegRecordDecoder;
import dev.tontine.schema.snapshot.LegRecordEncoder;
import dev.tontine.schema.snapshot.OrderTermsRecordDecoder;
import dev.tontine.schema.snapshot.OrderTermsRecordEncoder;
import dev.tontine.schema.snapshot.TimerRecordDecoder;
import dev.tontine.schema.snapshot.TimerRecordEncoder;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state that rules 2 added, to and from its records. Each follows the record of what it belongs to. */
final class AddedRecords {
    private final Venue venue;

    // Whose a timer that is read would be. With neither it is the breaker's.
    private @Nullable Order order;
    private @Nullable Instrument instrument;

    AddedRecords(Venue venue) {
        this.venue = venue;
    }

    void writeClock(MessageStream stream) {
        new ClockRecordEncoder()
                .wrap(stream.buffer(), stream.claim(ClockRecordEncoder.TEMPLATE_ID, ClockRecordEncoder.BLOCK_LENGTH))
                .lastTimer(venue.timers.lastNumber)
                .nextFreezeNs(venue.nextFreezeNs)
                .breakerLevel((short) venue.breaker.level)
                .breakerHalts(bit(venue.breaker.halts));
        write(stream, venue.breaker.timer);
    }

    void read(ClockRecordDecoder saved) {
        venue.timers.lastNumber = saved.lastTimer();
        venue.nextFreezeNs = saved.nextFreezeNs();
        venue.breaker.level = saved.breakerLevel();
        venue.breaker.halts = saved.breakerHalts() != 0;
    }

    static void write(MessageStream stream, Instrument instrument) {
        Settings settings = instrument.settings;
        LimitStatus status = instrument.limitStatus;
        new InstrumentTermsRecordEncoder()
                .wrap(
                        stream.buffer(),
                        stream.claim(
                                InstrumentTermsRecordEncoder.TEMPLATE_ID, InstrumentTermsRecordEncoder.BLOCK_LENGTH))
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
        write(stream, status == null ? null : status.timer);
    }

    void read(InstrumentTermsRecordDecoder saved, Instrument owner) {
        instrument = owner;
        Settings settings = owner.settings;
        settings.lot = Objects.checkIndex(saved.lot() - 1, Order.MAX_QTY) + 1;
        settings.freezeSeconds = saved.freezeSeconds();
        settings.collarPercent = saved.collarPercent();
        settings.commitmentsReachAll = saved.commitmentsReachAll() != 0;
        venue.book.followLot(owner);
        owner.triggers.lowestYesterday = saved.lowestYesterday();
        owner.imbalance = saved.imbalance();
        owner.frozen = saved.frozen() != 0;
        owner.ended = saved.ended() != 0;
        owner.halted = saved.halted() != 0;
        owner.setTrading(owner.isTrading() && !owner.halted);
        owner.setBands(saved.lowerBand(), saved.upperBand());
        LimitStatus status = owner.limitStatus;
        if (status != null) {
            status.reported = LimitState.get(saved.limitState());
            status.lowerCollar = saved.lowerCollar();
            status.upperCollar = saved.upperCollar();
            status.collarStep = saved.collarStep();
        }
    }

    static void write(MessageStream stream, Order order) {
        Extras extras = order.extras();
        if (extras == null || !(extras.hasAddedTerms() || order.isPeg() || order.isComplex())) {
            return;
        }
        new OrderTermsRecordEncoder()
                .wrap(
                        stream.buffer(),
                        stream.claim(OrderTermsRecordEncoder.TEMPLATE_ID, OrderTermsRecordEncoder.BLOCK_LENGTH))
                .discretion(extras.discretion)
                .pegOffset(extras.pegOffset)
                .pegPrice(order.isResting() ? extras.pegPrice : Price.NONE)
                .unitValue(order.isComplex() ? extras.unitValue : 0)
                .postOnly(bit(extras.postOnly));
        for (Leg leg : extras.legs) {
            new LegRecordEncoder()
                    .wrap(stream.buffer(), stream.claim(LegRecordEncoder.TEMPLATE_ID, LegRecordEncoder.BLOCK_LENGTH))
                    .instrument(leg.side.instrument.index)
                    .ratio(leg.ratio)
                    .buy(bit(leg.side.buy));
        }
        write(stream, extras.expiry);
    }

    void read(OrderTermsRecordDecoder saved, Order owner) {
        order = owner;
        Extras extras = venue.orders.extrasOf(owner);
        extras.discretion = saved.discretion();
        extras.pegOffset = saved.pegOffset();
        extras.pegPrice = saved.pegPrice();
        extras.postOnly = saved.postOnly() != 0;
        if (owner.isComplex()) {
            extras.unitValue = saved.unitValue();
            extras.legs = new ArrayList<>(ComplexOrder.MAX_LEGS);
        }
        if (owner.isResting() && (owner.isPeg() || owner.discretion() != Price.NONE)) {
            venue.book.unmark(owner);
            Posting.index(venue.book, owner);
        }
        venue.orders.update(owner);
    }

    void read(LegRecordDecoder saved) {
        Order owner = requireNonNull(order);
        Leg leg = new Leg(owner, venue.instruments.get(saved.instrument()).side(saved.buy() != 0), saved.ratio());
        owner.legs().add(leg);
        leg.alertAtAnyPrice();
    }

    void read(TimerRecordDecoder saved) {
        Timer timer = venue.timers.restore(saved.dueNs(), saved.number());
        if (order != null) {
            timer.order = order;
            venue.orders.extrasOf(order).expiry = timer;
        } else if (instrument != null) {
            timer.equity = instrument;
            requireNonNull(instrument.limitStatus).timer = timer;
        } else {
            venue.breaker.timer = timer;
        }
    }

    private static void write(MessageStream stream, @Nullable Timer timer) {
        if (timer != null) {
            new TimerRecordEncoder()
                    .wrap(
                            stream.buffer(),
                            stream.claim(TimerRecordEncoder.TEMPLATE_ID, TimerRecordEncoder.BLOCK_LENGTH))
                    .dueNs(timer.dueNs)
                    .number(timer.number);
        }
    }
}
