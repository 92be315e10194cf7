package dev.tontine.engine.lifecycle;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.matching.FillOrKill;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.matching.Reach;
import dev.tontine.engine.pricing.Placer;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.pricing.WorkingPrices;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import java.util.List;

/** Handles an incoming order: queues it, or matches it and then rests or cancels what is left. */
public final class Entrance {
    private final Venue venue;
    private final OrderEvents events;
    private final Placer placer;
    private final Repricer repricer;
    private final Matcher matcher;
    private final Cancels cancels;
    private final BlockFacility blocks;
    private final FillOrKill fillOrKill = new FillOrKill();

    public Entrance(
            Venue venue,
            Events events,
            Placer placer,
            Repricer repricer,
            Matcher matcher,
            Cancels cancels,
            BlockFacility blocks) {
        this.venue = venue;
        this.events = events.orders;
        this.placer = placer;
        this.repricer = repricer;
        this.matcher = matcher;
        this.cancels = cancels;
        this.blocks = blocks;
    }

    /** Makes a new order live with the next time, announces it, and enters it. */
    public void accept(Order order) {
        venue.orders.open(order, venue.nextSequence(), !order.is(OrderType.QUOTE));
        events.accepted(order, WorkingPrices.ruleOf(order));
        enter(order, Terms.isIso(order.terms));
    }

    /** The same for one that has been announced, and may have begun to trade. */
    public void takeOver(Order order) {
        venue.orders.open(order, venue.nextSequence(), true);
        enter(order, false);
    }

    /** Takes a live order up again as incoming, with any shares that have come back to it. It keeps its time. */
    public void retake(Order order, int returnedQty, Rule rule) {
        venue.moves.note(order);
        venue.book.withdraw(order);
        order.qty += returnedQty;
        events.retaken(order, false, rule);
        enter(order, false);
    }

    /** SHO-11: when the test ends, the orders that it re-priced leave the book and come in again at their limits. */
    public void releaseRepriced(Instrument equity) {
        List<Order> repriced = PriceTest.repricedOrders(equity);
        repriced.forEach(order -> placer.queue(order, Rule.SHO_11));
        for (Order order : repriced) {
            if (equity.isTrading() || order.is(OrderType.BLOCK)) {
                retake(order, 0, Rule.SHO_11);
            }
        }
    }

    /** An order is an ISO only as its firm sends or replaces it (ORD-8). */
    void enter(Order order, boolean iso) {
        Instrument instrument = order.instrument;
        if (isOrdinary(order) && Matcher.isPassive(order.side.other, order.limit)) {
            // What the general way below comes to for a limit order that meets nothing, in any book.
            placer.restOrdinary(order);
        } else if (order.is(OrderType.BLOCK)) {
            blocks.enter(order);
            return;
        } else if (!instrument.isTrading() || Terms.isForAuction(order.terms)) {
            placer.queue(order, Rule.DAY_1);
            venue.orders.update(order);
        } else {
            trade(order, iso);
            venue.orders.update(order);
        }
        repricer.afterIncoming(instrument, order);
    }

    private static boolean isOrdinary(Order order) {
        return Terms.isOrdinary(order.terms)
                && order.show == 0
                && order.instrument.isTrading()
                && !order.firm.marketMaker;
    }

    private void trade(Order order, boolean iso) {
        long limit = WorkingPrices.takingLimit(order);
        Reach reach = reachOf(order, iso);
        if (Terms.tif(order.terms) == TimeInForce.FOK && !fillOrKill.wouldFill(order, limit, reach)) {
            cancels.takeOff(order, order.qty, CancelReason.FOK, Rule.ORD_8);
            return;
        }
        matcher.match(order, limit, reach, matcher.begin(order), Rule.GEN_4);
        if (order.qty > 0) {
            restOrCancel(order, iso);
        }
    }

    private static Reach reachOf(Order order, boolean iso) {
        if (iso) {
            return Reach.IGNORES;
        }
        boolean routable = order.is(OrderType.LIMIT) || order.is(OrderType.MARKET);
        return routable && !Terms.isImmediate(order.terms) ? Reach.ROUTES : Reach.PROTECTS;
    }

    private void restOrCancel(Order order, boolean iso) {
        OrderType type = order.type();
        boolean neverLocks = type == OrderType.PNP || type == OrderType.PNP_LIGHT || type == OrderType.QUOTE;
        if (Terms.isImmediate(order.terms)) {
            cancels.takeOff(order, order.qty, CancelReason.IOC, PriceTest.appliesTo(order) ? Rule.SHO_7 : Rule.ORD_8);
        } else if (type == OrderType.MARKET && !restsAtPermittedPrice(order)) {
            cancelMarket(order);
        } else if (neverLocks && !iso && WorkingPrices.locksAway(order, WorkingPrices.takingLimit(order))) {
            cancels.takeOff(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_3);
        } else {
            placer.rest(order);
        }
    }

    private static boolean restsAtPermittedPrice(Order market) {
        return market.isShort() && PriceTest.permittedPrice(market.instrument) != Price.NONE;
    }

    private void cancelMarket(Order order) {
        BookSide other = order.side.other;
        if (other.bestPrice() != Price.NONE || other.awayPrice != Price.NONE) {
            cancels.takeOff(order, order.qty, CancelReason.PRICE_BAND, Rule.RSK_4);
        } else {
            cancels.takeOff(order, order.qty, CancelReason.NO_MARKET, Rule.ORD_2);
        }
    }
}
