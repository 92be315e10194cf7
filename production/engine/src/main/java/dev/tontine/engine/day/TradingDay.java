package dev.tontine.engine.day;

import dev.tontine.engine.auction.AuctionKind;
import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.halt.Halts;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.luld.PriceBands;
import dev.tontine.engine.options.SeriesExpiry;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import java.util.function.Predicate;

/** Moves the venue through its day. */
public final class TradingDay {
    private static final int OVERNIGHT_TIFS = Terms.setOf(TimeInForce.GTC, TimeInForce.GTT);

    private final Venue venue;
    private final MarketEvents events;
    private final Auctions auctions;
    private final Halts halts;
    private final PriceBands bands;
    private final ClosingFreeze freeze;
    private final Cancels cancels;
    private final Commitments commitments;
    private final RestrictionPeriod period;
    private final IncomingOrders incomingOrders;
    private final RestingOrders restingOrders;

    public TradingDay(
            Venue venue,
            Events events,
            Auctions auctions,
            Halts halts,
            PriceBands bands,
            ClosingFreeze freeze,
            Cancels cancels,
            Commitments commitments,
            RestrictionPeriod period,
            IncomingOrders incomingOrders,
            RestingOrders restingOrders) {
        this.venue = venue;
        this.events = events.market;
        this.auctions = auctions;
        this.halts = halts;
        this.bands = bands;
        this.freeze = freeze;
        this.cancels = cancels;
        this.commitments = commitments;
        this.period = period;
        this.incomingOrders = incomingOrders;
        this.restingOrders = restingOrders;
    }

    /** DAY-1: whether an order with these terms is accepted now. */
    public static boolean accepts(Venue venue, Instrument instrument, long terms) {
        if (Terms.isBlock(terms) || (Terms.isMarket(terms) && !Terms.isForAuction(terms))) {
            return instrument.isTrading() && venue.phase == Phase.CORE;
        }
        return instrument.isTrading() || (isOpen(venue, instrument) && !Terms.isImmediate(terms));
    }

    /** DAY-1: phases go round in order, and any but {@code core} and {@code closed} may be skipped. */
    public boolean mayEnter(Phase next) {
        return switch (venue.phase) {
            case CORE -> next == Phase.LATE || next == Phase.CLOSED;
            case LATE -> next == Phase.CLOSED;
            default -> next.value() > venue.phase.value() && next.value() <= Phase.CORE.value();
        };
    }

    /** Whether an instrument takes any new interest, or a replace. */
    public static boolean isOpen(Venue venue, Instrument instrument) {
        return venue.phase != Phase.CLOSED && !instrument.ended;
    }

    public void enter(Phase next) {
        Phase before = venue.phase;
        venue.phase = next;
        venue.day += before == Phase.CLOSED ? 1 : 0;
        events.phaseChanged(venue);
        if (before == Phase.CLOSED) {
            startDay();
        }
        if (next == Phase.EARLY || next == Phase.CORE) {
            // A collection is quick now. In the middle of the auctions it would have to read every order that they had
            // moved.
            venue.trades.reserve(venue.orders.live());
            venue.repriced.reserve(venue.orders.live());
        }
        for (Instrument instrument : venue.instruments.all()) {
            follow(instrument, before);
        }
        if (before == Phase.CORE) {
            expire(order -> order.isBlock() || order.isMarket() || order.isComplex());
        }
        if (next == Phase.CLOSED) {
            endDay();
        }
        if (before == Phase.CORE || before == Phase.LATE) {
            venue.instruments.all().forEach(this::leaveBands);
        }
        venue.instruments.all().forEach(restingOrders::repriceAndMatch);
        freeze.reviewAll();
    }

    /** Takes one instrument into the venue's new phase, through an auction if DAY-2 calls for one. */
    private void follow(Instrument instrument, Phase before) {
        boolean leavesCore = before == Phase.CORE;
        instrument.imbalance = Instrument.NO_IMBALANCE;
        venue.publicView.status(instrument, venue.phase);
        if (before == Phase.EARLY) {
            bands.lapse(instrument);
        }
        if (leavesCore && !instrument.option && (!instrument.halted || instrument.isPaused())) {
            auctions.hold(instrument, AuctionKind.CLOSING);
        } else if (!leavesCore && !instrument.halted && instrument.tradesIn(venue.phase)) {
            auctions.hold(instrument, venue.phase == Phase.CORE ? AuctionKind.OPENING : AuctionKind.EXTENDED_HOURS);
        } else {
            instrument.setTrading(false);
        }
        instrument.triggers.watching &= !leavesCore;
        if (instrument.isTrading()) {
            restingOrders.matchUntilStable(instrument);
        }
    }

    /** LULD-1 and LULD-4: the bands lapse, and a pause ends. The closing auction has replaced the reopening auction. */
    private void leaveBands(Instrument equity) {
        if (!equity.hasBands()) {
            return;
        }
        bands.lapse(equity);
        halts.endPause(equity);
        if (halts.announce(equity, Rule.LULD_4) && equity.tradesIn(venue.phase)) {
            auctions.startTrading(equity);
        } else {
            bands.enterMoved(equity);
        }
        restingOrders.matchUntilStable(equity);
        venue.seriesOf(equity).forEach(series -> halts.announce(series, Rule.OPT_10));
    }

    private void startDay() {
        venue.trades.restart(venue.trades.next());
        venue.breaker.reset(venue.timers);
        if (endSeries(series -> SeriesExpiry.endsBeforeOpen(series, venue.nowNs))) {
            expire(order -> order.instrument.ended);
        }
        for (Instrument instrument : venue.instruments.all()) {
            if (instrument.sales.lastInCore != Price.NONE) {
                instrument.priorClose = instrument.sales.lastInCore;
            }
            instrument.sales.set(Price.NONE, Price.NONE);
            instrument.finalSales.set(Price.NONE, Price.NONE);
            period.startDay(instrument);
            halts.announce(instrument, Rule.MWCB_2);
        }
    }

    private void endDay() {
        endSeries(series -> SeriesExpiry.endsAtClose(series, venue.nowNs));
        expire(order -> !Terms.hasTifIn(order.terms, OVERNIGHT_TIFS) || order.instrument.ended);
        for (Instrument instrument : venue.instruments.all()) {
            instrument.away.clear();
            Commitments.all(instrument).forEach(commitments::drop);
            if (period.endDay(instrument)) {
                incomingOrders.releaseRepriced(instrument);
            }
        }
    }

    /** OPT-9: ends the series that are due, and returns whether there were any. */
    private boolean endSeries(Predicate<Instrument> due) {
        boolean any = false;
        for (Instrument series : venue.instruments.all()) {
            if (venue.hasRules(2) && !series.ended && due.test(series)) {
                series.ended = true;
                halts.announce(series, Rule.OPT_9);
                any = true;
            }
        }
        return any;
    }

    /** DAY-4: cancels the orders that have expired. */
    private void expire(Predicate<Order> due) {
        venue.orders.forEach(
                order -> due.test(order) && !order.isIn(Lane.COMMITMENTS),
                order -> cancels.cancelAll(
                        order, CancelReason.EXPIRED, order.instrument.ended ? Rule.OPT_9 : Rule.DAY_4));
    }
}
