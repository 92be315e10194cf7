package dev.tontine.engine.matching;

/** How a taker treats a better price at another venue. */
public enum Reach {
    /** It sends shares there, and goes on (ORD-9). */
    ROUTES,
    /** It stops. */
    PROTECTS,
    /** It trades through: an ISO, a complex order's leg, or a block order that has routed already. */
    IGNORES
}
