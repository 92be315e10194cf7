package dev.tontine.engine.matching;

/** How a taker treats a better price at another venue. */
public enum AwayQuotes {
    /** The taker sends shares there, and goes on (ORD-9). */
    ROUTE,
    /** The taker stops rather than trade through. */
    PROTECT,
    /** The taker trades through: an ISO, a complex order's leg, or a block order that has routed already. */
    IGNORE
}
