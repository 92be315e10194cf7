package dev.tontine.engine.lifecycle;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Changes;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.matching.AwayQuotes;
import dev.tontine.engine.matching.FillOrKill;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.peg.Pegs;
import dev.tontine.engine.postonly.PostOnly;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.pricing.WorkingPrices;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import java.util.List;

/** Handles an incoming order: queues it, or matches it and then rests or cancels what is left. */
public final class IncomingOrders {
    private static final int ROUTABLE = Terms.setOf(OrderType.LIMIT, OrderType.MARKET);
    private static final int NEVER_LOCKING = Terms.setOf(OrderType.PNP, OrderType.PNP_LIGHT, OrderType.QUOTE);

    private final Venue venue;
    private final Book book;
    private final Orders orders;
    private final OrderEvents events;
    private final Posting posting;
    private final Repricer repricer;
    private final Matcher matcher;
    private final Cancels cancels;
    private final BlockFacility blocks;
    private final PostOnly postOnly;
    private final FillOrKill fillOrKill = new FillOrKill();

    public IncomingOrders(
            Venue venue,
            Events events,
            Posting posting,
            Repricer repricer,
            Matcher matcher,
            Cancels cancels,
            BlockFacility blocks) {
        this.venue = venue;
        book = venue.book;
        orders = venue.orders;
        this.events = events.orders;
        this.posting = posting;
        this.repricer = repricer;
        this.matcher = matcher;
        this.cancels = cancels;
        this.blocks = blocks;
        postOnly = new PostOnly(cancels);
    }

    /** Makes a new order live with the next time, announces it, and enters it. */
    public void accept(Order order) {
        orders.open(order, venue.nextSequence());
        events.accepted(order, WorkingPrices.ruleOf(order));
        enter(order, Terms.isIso(order.terms));
    }

    /** Accepts an order that has instructions (ORD-12 to ORD-17), under the given rule. A stop waits to be elected. */
    public void accept(Order order, Rule rule) {
        orders.open(order, venue.nextSequence());
        events.accepted(order, rule);
        if (order.stop() == Price.NONE) {
            enter(order, Terms.isIso(order.terms));
        } else {
            posting.holdStop(order);
            orders.update(order);
        }
    }

    /** ORD-16: enters a stop that has been elected, with a new time. */
    public void enterElected(Order stop) {
        orders.enterStop(stop, venue.nextSequence());
        events.elected(stop);
        stop.instrument.note(Changes.BOOK);
        if (stop.isMarket() && stop.instrument.national(stop.side.other) == Price.NONE) {
            cancels.cancelAll(stop, CancelReason.NO_MARKET, Rule.ORD_16);
        } else {
            enter(stop, false);
        }
    }

    /** Re-enters a live order as incoming, with any shares that have come back from a route. It keeps its time. */
    public void retake(Order order, int returnedQty, Rule rule) {
        venue.repriced.note(order);
        book.withdraw(order);
        order.qty += returnedQty;
        events.retaken(order, false, rule);
        enter(order, false);
    }

    /** SHO-11: when the test ends, the orders that it re-priced leave the book and come in again at their limits. */
    public void releaseRepriced(Instrument equity) {
        List<Order> repriced = ShortSalePriceRule.repricedOrders(equity);
        repriced.forEach(order -> posting.queue(order, Rule.SHO_11));
        for (Order order : repriced) {
            if (equity.isTrading() || order.isBlock()) {
                retake(order, 0, Rule.SHO_11);
            }
        }
    }

    /**
     * Queues an order, or matches it and then rests or cancels the remainder. It counts as an ISO only when its firm
     * has just sent or replaced it (ORD-8).
     *
     * <p>This is one long method on purpose. HotSpot inlines no method over 325 bytes, so it compiles this separately
     * from its callers. Compiled together they are too large, and it would stop inlining in the middle of the busiest
     * path.
     */
    void enter(Order order, boolean iso) {
        assert !order.isPlaced() && order.reserve() == null && order.qty > 0;
        if (order.isBlock()) {
            blocks.enter(order);
            return;
        }
        if (order.isPeg()) {
            Pegs.onEntry(order);
        }
        Instrument instrument = order.instrument;
        long reach = WorkingPrices.reachOf(order);
        if (!instrument.isTrading() || Terms.isForAuction(order.terms)) {
            posting.queue(order, Rule.DAY_1);
        } else if ((order.extras() == null && !Terms.isFillOrKill(order.terms)) || mayTake(order, reach, iso)) {
            Order guaranteedQuote = matcher.beforeMatching(order);
            if (order.side.other.isReachedBy(ShortSalePriceRule.adjust(order, reach))) {
                matcher.matchEntering(order, reach, awayQuotesFor(order, iso), guaranteedQuote);
                // If the order stopped early, its remainder may rest crossing the other side.
                instrument.note(Changes.BOOK);
            }
        }
        if (order.qty > 0 && !order.isPlaced()) {
            if (Terms.isImmediate(order.terms)) {
                Rule rule = ShortSalePriceRule.appliesTo(order) ? Rule.SHO_7 : Rule.ORD_8;
                cancels.takeOff(order, order.qty, CancelReason.IOC, rule);
            } else if (order.isMarket() && !restsAtPermittedPrice(order)) {
                cancelMarket(order);
            } else if (Terms.hasTypeIn(order.terms, NEVER_LOCKING)
                    && !iso
                    && WorkingPrices.locksAway(order, WorkingPrices.displayPriceOf(order))) {
                cancels.takeOff(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_3);
            } else {
                posting.rest(order);
            }
        }
        orders.update(order);
        repricer.afterIncoming(instrument, order);
    }

    private static AwayQuotes awayQuotesFor(Order order, boolean iso) {
        if (iso) {
            return AwayQuotes.IGNORE;
        }
        return Terms.hasTypeIn(order.terms, ROUTABLE) && !Terms.isImmediate(order.terms)
                ? AwayQuotes.ROUTE
                : AwayQuotes.PROTECT;
    }

    /** Applies fill-or-kill, minimum quantity and post-only, and returns whether the order may go on to match. */
    private boolean mayTake(Order order, long reach, boolean iso) {
        if (Terms.isFillOrKill(order.terms)
                && !fillOrKill.wouldTrade(order, order.qty, reach, awayQuotesFor(order, iso))) {
            cancels.takeOff(order, order.qty, CancelReason.FOK, Rule.ORD_8);
        } else if (order.minQty() > 0 && !fillOrKill.wouldTrade(order, order.minQty(), reach, AwayQuotes.PROTECT)) {
            cancels.takeOff(order, order.qty, CancelReason.IOC, Rule.ORD_15);
        } else if (order.isPostOnly()) {
            postOnly.onEntry(order, WorkingPrices.displayPriceOf(order));
        } else {
            return true;
        }
        return false;
    }

    private static boolean restsAtPermittedPrice(Order market) {
        return market.isShort() && ShortSalePriceRule.permittedPrice(market.instrument) != Price.NONE;
    }

    private void cancelMarket(Order order) {
        BookSide other = order.side.other;
        if (order.instrument.hasBands()) {
            Rule rule = order.side.isBeyondBand(order.limit) ? Rule.LULD_2 : Rule.RSK_4;
            cancels.takeOff(order, order.qty, CancelReason.PRICE_BAND, rule);
        } else if (other.bestPrice() != Price.NONE || other.awayPrice() != Price.NONE) {
            cancels.takeOff(order, order.qty, CancelReason.PRICE_BAND, Rule.RSK_4);
        } else {
            cancels.takeOff(order, order.qty, CancelReason.NO_MARKET, Rule.ORD_2);
        }
    }
}
