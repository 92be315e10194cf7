package dev.tontine.engine.lifecycle;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.Rule;

/** GEN-7 and SHO-10: changes an order, in place if it may keep its time priority. */
public final class Replacement {
    private final Venue venue;
    private final Book book;
    private final Orders orders;
    private final OrderEvents events;
    private final Posting posting;
    private final Repricer repricer;
    private final IncomingOrders incomingOrders;

    public Replacement(Venue venue, Events events, Posting posting, Repricer repricer, IncomingOrders incomingOrders) {
        this.venue = venue;
        book = venue.book;
        orders = venue.orders;
        this.events = events.orders;
        this.posting = posting;
        this.repricer = repricer;
        this.incomingOrders = incomingOrders;
    }

    public static boolean makesShort(Order order, long terms) {
        return Terms.isShort(terms) && !order.isShort();
    }

    public static boolean keepsTime(Order order, long terms, long limit, int leaves) {
        return asksNoMore(order, limit, leaves)
                && !ShortSalePriceRule.isRepriced(order)
                && !(makesShort(order, terms) && ShortSalePriceRule.wouldRepriceAsShort(order));
    }

    /** Whether a replace leaves the limit alone and does not raise the open quantity. */
    public static boolean asksNoMore(Order order, long limit, int leaves) {
        return limit == order.limit && leaves <= order.here();
    }

    public void inPlace(Order order, long terms, int leaves) {
        boolean wasShort = order.isShort();
        Rule rule = Terms.sideValue(terms) == Terms.sideValue(order.terms) ? Rule.GEN_7 : Rule.SHO_10;
        order.terms = terms;
        book.reduceFromBack(order, order.here() - leaves);
        orders.update(order);
        events.replaced(order, true, rule);
        if (wasShort != order.isShort() && order.isResting()) {
            posting.redisplay(order);
            repricer.reprice(order);
        } else if (wasShort != order.isShort() && order.isPlaced()) {
            posting.reindex(order);
        }
    }

    public void asIncoming(Order order, long terms, long limit, int leaves) {
        Rule rule = asksNoMore(order, limit, leaves) ? Rule.SHO_10 : Rule.GEN_7;
        book.withdraw(order);
        order.terms = terms;
        order.qty = leaves;
        orders.renew(order, limit, venue.nextSequence());
        events.replaced(order, false, rule);
        incomingOrders.enter(order, Terms.isIso(terms));
    }
}
