package dev.tontine.client.orders;

/** The firm's position in one instrument. It also identifies the instrument, so that a symbol is decoded once. */
final class Position {
    /** The instrument of a rejected order, whose symbol may be anything. */
    static final Position NONE = new Position("");

    final String symbol;
    long qty;

    Position(String symbol) {
        this.symbol = symbol;
    }

    void add(boolean bought, long traded) {
        qty += bought ? traded : -traded;
    }
}
