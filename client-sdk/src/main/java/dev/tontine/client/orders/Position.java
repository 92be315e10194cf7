package dev.tontine.client.orders;

/** What the firm holds of one instrument. It also stands for the instrument, so that a symbol is read once. */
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
