package dev.tontine.engine.snapshot;

import static dev.tontine.engine.snapshot.SnapshotWriter.bit;
import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Timer;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.schema.snapshot.ClockRecordDecoder;
import dev.tontine.schema.snapshot.ClockRecordEncoder;
import dev.tontine.schema.snapshot.TimerRecordDecoder;
import dev.tontine.schema.snapshot.TimerRecordEncoder;
import org.jspecify.annotations.Nullable;

/** Writes and reads the venue's clock and its timers (rules 2 and later). A timer's record follows its owner's. */
final class TimerRecords {
    private TimerRecords() {}

    static void writeClock(MessageStream stream, Venue venue) {
        stream.start(new ClockRecordEncoder())
                .lastTimer(venue.timers.lastNumber)
                .nextFreezeNs(venue.nextFreezeNs)
                .breakerLevel((short) venue.breaker.level)
                .breakerHalts(bit(venue.breaker.halts));
        write(stream, venue.breaker.timer);
    }

    static void readClock(ClockRecordDecoder saved, Venue venue) {
        venue.timers.lastNumber = saved.lastTimer();
        venue.nextFreezeNs = saved.nextFreezeNs();
        venue.breaker.level = saved.breakerLevel();
        venue.breaker.halts = saved.breakerHalts() != 0;
    }

    static void write(MessageStream stream, @Nullable Timer timer) {
        if (timer != null) {
            stream.start(new TimerRecordEncoder()).dueNs(timer.dueNs).number(timer.number);
        }
    }

    /** The timer belongs to the last order read, or else to the last instrument, or else to the circuit breaker. */
    static void read(TimerRecordDecoder saved, Venue venue, @Nullable Order lastOrder) {
        Timer timer = venue.timers.restore(saved.dueNs(), saved.number());
        if (lastOrder != null) {
            timer.order = lastOrder;
            venue.orders.extrasOf(lastOrder).expiry = timer;
        } else if (venue.instruments.size() > 0) {
            timer.equity = SnapshotReader.last(venue.instruments);
            requireNonNull(timer.equity.limitStatus).timer = timer;
        } else {
            venue.breaker.timer = timer;
        }
    }
}
