package dev.tontine.archive.explain;

import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/** What is known of one order, from its acceptance until it has no shares open. An id may have many lives in turn. */
final class OrderProgress {
    final Name symbol;
    final String firm;
    final String id;

    boolean live;
    long leaves;

    /** Unknown, as its limit is, if the order was accepted before the history begins. */
    Side side = Side.NULL_VAL;

    long limit = Prices.ABSENT;
    long workingPrice = Prices.ABSENT;
    boolean resting;

    /** A resting complex order's trades are in contracts of a leg, and do not say how many units are left. */
    boolean complex;

    int tradesMissed;

    OrderProgress(Name symbol, String firm, String id) {
        this.symbol = symbol;
        this.firm = firm;
        this.id = id;
    }

    void leave(long open) {
        leaves = open;
        live = open > 0;
    }

    void restAt(long price) {
        resting = true;
        workingPrice = price;
    }

    /** Whether a trade's price is no worse for this order than one of its own prices. */
    boolean accepts(long tradePrice, long ownPrice) {
        return side == Side.BUY ? tradePrice <= ownPrice : tradePrice >= ownPrice;
    }

    @Override
    public String toString() {
        return "Order " + id + " of firm " + firm;
    }
}
