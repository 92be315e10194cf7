package dev.tontine.client.orders;

/** An order's status. A bust changes its filled quantity, and never its state. */
public enum OrderState {
    /** Live, with nothing traded. */
    NEW,
    /** Live, with some traded. */
    PARTLY_FILLED,
    /** Ended by a fill. */
    FILLED,
    /** Ended by a cancel, an expiry or a new quote. Some of it may have traded. */
    CANCELLED,
    /** Refused by the venue. Only its id and symbol are known. */
    REJECTED,
    /** Ended while reports were lost, so how it ended is not known. */
    LOST;

    /** Whether an order in this state is live. */
    public boolean isOpen() {
        return this == NEW || this == PARTLY_FILLED;
    }
}
