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
    }

    /** Makes a new order live with the next time, announces it, and enters it. */
    public void accept(Order order) {
        orders.open(order, venue.nextSequence());
        events.accepted(order, WorkingPrices.ruleOf(order));
        enter(order, Terms.isIso(order.terms));
    }

    /** Takes a live order up again as incoming, with any shares that have come back to it. It keeps its time. */
    public void retake(Order order, int returnedQty, Rule rule) {
        venue.moves.note(order);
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
     * An order is an ISO only as its firm sends or replaces it (ORD-8).
     *
     * <p>This is one method on purpose. HotSpot inlines none over 325 bytes of code, so it compiles this apart from the
     * commands that call it. Together they are too large, and it would stop inlining in the middle of the busiest path.
     */
    void enter(Order order, boolean iso) {
        assert !order.isPlaced() && order.reserve() == null && order.qty > 0;
        if (order.isBlock()) {
            blocks.enter(order);
            return;
        }
        Instrument instrument = order.instrument;
        long limit = WorkingPrices.takingLimit(order);
        if (!instrument.isTrading() || Terms.isForAuction(order.terms)) {
            posting.queue(order, Rule.DAY_1);
        } else if (Terms.isFillOrKill(order.terms) && !fillOrKill.wouldFill(order, limit, awayQuotesFor(order, iso))) {
            cancels.takeOff(order, order.qty, CancelReason.FOK, Rule.ORD_8);
        } else {
            Order guaranteedQuote = matcher.beforeMatching(order);
            if (order.side.other.isReachedBy(limit)) {
                matcher.matchOrder(order, limit, awayQuotesFor(order, iso), guaranteedQuote, Rule.GEN_4);
                // If it stopped short, what it has left may rest through the other side.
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
                    && WorkingPrices.locksAway(order, WorkingPrices.takingLimit(order))) {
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

    private static boolean restsAtPermittedPrice(Order market) {
        return market.isShort() && ShortSalePriceRule.permittedPrice(market.instrument) != Price.NONE;
    }

    private void cancelMarket(Order order) {
        BookSide other = order.side.other;
        if (other.bestPrice() != Price.NONE || other.awayPrice() != Price.NONE) {
            cancels.takeOff(order, order.qty, CancelReason.PRICE_BAND, Rule.RSK_4);
        } else {
            cancels.takeOff(order, order.qty, CancelReason.NO_MARKET, Rule.ORD_2);
        }
    }
}
