package dev.tontine.engine.time;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Timer;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.breaker.CircuitBreakers;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.luld.Pauses;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;

/**
 * Runs what falls due in time order, each as a command at its own time. At a tie, the schedule goes first, then
 * freezes, then timers.
 */
public final class Clock {
    private final Venue venue;
    private final MarketEvents events;
    private final TradingDay day;
    private final ClosingFreeze freeze;
    private final Pauses pauses;
    private final CircuitBreakers breakers;
    private final Cancels cancels;
    private final RestingOrders restingOrders;
    private final CommandEnd commandEnd;

    public Clock(
            Venue venue,
            Events events,
            TradingDay day,
            ClosingFreeze freeze,
            Pauses pauses,
            CircuitBreakers breakers,
            Cancels cancels,
            RestingOrders restingOrders,
            CommandEnd commandEnd) {
        this.venue = venue;
        this.events = events.market;
        this.day = day;
        this.freeze = freeze;
        this.pauses = pauses;
        this.breakers = breakers;
        this.cancels = cancels;
        this.restingOrders = restingOrders;
        this.commandEnd = commandEnd;
    }

    /** When something next falls due, or {@link Venue#NEVER}. */
    public long nextDueNs() {
        Timer timer = venue.timers.first();
        return Math.min(Math.min(nextPhaseNs(), venue.nextFreezeNs), timer == null ? Venue.NEVER : timer.dueNs);
    }

    public void advanceTo(long timeNs) {
        for (long dueNs = nextDueNs(); dueNs <= timeNs && dueNs != Venue.NEVER; dueNs = nextDueNs()) {
            setTime(dueNs);
            venue.beginCommand();
            run(dueNs);
            commandEnd.run();
        }
        setTime(timeNs);
    }

    private void setTime(long timeNs) {
        venue.nowNs = venue.hasRules(2) ? Math.max(venue.nowNs, timeNs) : timeNs;
    }

    private long nextPhaseNs() {
        Venue.ScheduledPhase next = venue.schedule.peekFirst();
        return next == null ? Venue.NEVER : next.timeNs();
    }

    private void run(long dueNs) {
        if (dueNs == nextPhaseNs()) {
            Phase next = venue.schedule.removeFirst().phase();
            if (day.mayEnter(next)) {
                day.enter(next);
            }
            return;
        }
        events.fellDue();
        if (dueNs == venue.nextFreezeNs) {
            freeze.reviewAll();
        } else {
            run(requireNonNull(venue.timers.first()));
        }
    }

    private void run(Timer timer) {
        if (timer.order != null) {
            expire(timer.order, timer);
        } else if (timer.equity != null) {
            pauses.onTimer(timer.equity);
        } else {
            breakers.onTimer();
        }
    }

    private void expire(Order order, Timer timer) {
        venue.timers.cancel(timer);
        venue.orders.extrasOf(order).expiry = null;
        cancels.cancelAll(order, CancelReason.EXPIRED, Rule.ORD_17);
        restingOrders.repriceAndMatch(order.instrument);
    }
}
