package dev.tontine.engine.day;

import dev.tontine.engine.auction.AuctionKind;
import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.block.Commitments;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import java.util.function.Predicate;

/** Moves the venue through its day, and instruments in and out of halts. */
public final class TradingDay {
    private final Venue venue;
    private final MarketEvents events;
    private final Auctions auctions;
    private final Cancels cancels;
    private final Commitments commitments;
    private final RestrictionPeriod period;
    private final IncomingOrders incomingOrders;
    private final RestingOrders restingOrders;

    public TradingDay(
            Venue venue,
            Events events,
            Auctions auctions,
            Cancels cancels,
            Commitments commitments,
            RestrictionPeriod period,
            IncomingOrders incomingOrders,
            RestingOrders restingOrders) {
        this.venue = venue;
        this.events = events.market;
        this.auctions = auctions;
        this.cancels = cancels;
        this.commitments = commitments;
        this.period = period;
        this.incomingOrders = incomingOrders;
        this.restingOrders = restingOrders;
    }

    /** DAY-1: whether an order with these terms is taken now. */
    public static boolean takes(Venue venue, Instrument instrument, long terms) {
        if (Terms.isBlock(terms) || (Terms.isMarket(terms) && !Terms.isForAuction(terms))) {
            return instrument.isTrading() && venue.phase == Phase.CORE;
        }
        return instrument.isTrading() || (venue.phase != Phase.CLOSED && !Terms.isImmediate(terms));
    }

    /** DAY-1: phases go round in order, and any but {@code core} and {@code closed} may be skipped. */
    public boolean mayEnter(Phase next) {
        return switch (venue.phase) {
            case CORE -> next == Phase.LATE || next == Phase.CLOSED;
            case LATE -> next == Phase.CLOSED;
            default -> next.value() > venue.phase.value() && next.value() <= Phase.CORE.value();
        };
    }

    public long nextScheduledTimeNs() {
        Venue.ScheduledPhase next = venue.schedule.peekFirst();
        return next == null ? Long.MAX_VALUE : next.timeNs();
    }

    /** Makes every scheduled change that is due, in order, each as if it were a command. */
    public void advanceTo(long timeNs) {
        while (!venue.schedule.isEmpty() && nextScheduledTimeNs() <= timeNs) {
            Phase next = venue.schedule.removeFirst().phase();
            if (mayEnter(next)) {
                venue.beginCommand();
                enter(next);
            }
        }
    }

    public void enter(Phase next) {
        boolean leavesCore = venue.phase == Phase.CORE;
        if (venue.phase == Phase.CLOSED) {
            startDay();
        }
        venue.phase = next;
        events.phaseChanged(venue);
        for (Instrument instrument : venue.instruments.all()) {
            follow(instrument, leavesCore);
        }
        if (leavesCore) {
            expire(order -> order.isBlock() || order.isMarket());
        }
        if (next == Phase.CLOSED) {
            endDay();
        }
        for (Instrument instrument : venue.instruments.all()) {
            restingOrders.repriceAndMatch(instrument);
        }
    }

    public void setHalted(Instrument instrument, boolean halted) {
        instrument.halted = halted;
        instrument.setTrading(false);
        events.haltChanged(instrument);
        venue.publicView.status(instrument, venue.phase);
        if (!halted && instrument.tradesIn(venue.phase)) {
            auctions.hold(instrument, venue.phase == Phase.CORE ? AuctionKind.OPENING : AuctionKind.EXTENDED_HOURS);
            restingOrders.matchUntilStill(instrument);
        }
        restingOrders.repriceAndMatch(instrument);
    }

    /** Takes one instrument into the venue's new phase, through an auction if DAY-2 calls for one. */
    private void follow(Instrument instrument, boolean leavesCore) {
        venue.publicView.status(instrument, venue.phase);
        boolean opens = !leavesCore && instrument.tradesIn(venue.phase);
        if (instrument.halted || !(opens || (leavesCore && !instrument.option))) {
            instrument.setTrading(false);
        } else {
            AuctionKind opening = venue.phase == Phase.CORE ? AuctionKind.OPENING : AuctionKind.EXTENDED_HOURS;
            auctions.hold(instrument, leavesCore ? AuctionKind.CLOSING : opening);
        }
        instrument.triggers.watching &= !leavesCore;
        if (instrument.isTrading()) {
            restingOrders.matchUntilStill(instrument);
        }
    }

    private void startDay() {
        venue.day++;
        venue.trades.restart(venue.trades.next());
        for (Instrument instrument : venue.instruments.all()) {
            if (instrument.sales.lastInCore != Price.NONE) {
                instrument.priorClose = instrument.sales.lastInCore;
            }
            instrument.sales.set(Price.NONE, Price.NONE);
            instrument.finalSales.set(Price.NONE, Price.NONE);
            RestrictionPeriod.startDay(instrument);
        }
    }

    private void endDay() {
        expire(order -> Terms.tif(order.terms) != TimeInForce.GTC);
        for (Instrument instrument : venue.instruments.all()) {
            instrument.away.clear();
            Commitments.all(instrument).forEach(commitments::drop);
            if (period.endDay(instrument)) {
                incomingOrders.releaseRepriced(instrument);
            }
        }
    }

    /** DAY-4. */
    private void expire(Predicate<Order> due) {
        venue.orders.forEach(
                order -> due.test(order) && !order.isIn(Lane.COMMITMENTS),
                order -> cancels.cancelAll(order, CancelReason.EXPIRED, Rule.DAY_4));
    }
}
