package dev.tontine.flows;

/** Which parts of the rulebook a flow exercises. */
public enum Profile {
    /** Limit and market orders with reserves, cancels and replaces, in equities that stay open. */
    PLAIN,
    /** Every equity order type and marking, away markets, the price test, crosses, baskets and the trading day. */
    EQUITIES,
    /** Quotes, Customers, directed and complex orders, changes of setting, away markets and the trading day. */
    OPTIONS,
    /** As {@link #EQUITIES}, with many block orders and commitments. */
    BLOCKS,
    /** All the profiles above at once. It needs only version 1 of the rules. */
    ALL,
    /** As {@link #ALL}, plus version 2 of the rules. It needs the venue's time: see {@link Flow#next(long)}. */
    RULES_2;

    boolean hasEquityRules() {
        return this == EQUITIES || hasBlocks();
    }

    boolean hasOptions() {
        return this == OPTIONS || this == ALL || this == RULES_2;
    }

    boolean hasBlocks() {
        return this == BLOCKS || this == ALL || this == RULES_2;
    }
}
