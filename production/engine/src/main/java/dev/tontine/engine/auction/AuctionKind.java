package dev.tontine.engine.auction;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.TimeInForce;

/** The kind of auction, which decides the waiting orders that take part. */
public enum AuctionKind {
    /** On entering {@code early}, or resuming outside {@code core}. */
    EXTENDED_HOURS(TimeInForce.NULL_VAL),
    /** On entering {@code core}, or resuming within it. */
    OPENING(TimeInForce.OPEN),
    /** On leaving {@code core}. */
    CLOSING(TimeInForce.CLOSE);

    private final TimeInForce own;

    AuctionKind(TimeInForce own) {
        this.own = own;
    }

    TimeInForce ownTif() {
        return own;
    }

    /** Whether an order was entered for this auction alone. */
    boolean owns(Order order) {
        return Terms.tif(order.terms) == own;
    }

    boolean takesIn(Order order) {
        boolean undisplayable = order.is(OrderType.PL) || order.isMidpoint() || order.isPeg();
        return !undisplayable && (!Terms.isForAuction(order.terms) || owns(order));
    }
}
