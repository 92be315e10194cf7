package dev.tontine.archive.explain;

import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/** The state of one order, from its acceptance until it has no shares open. A later order may reuse its id. */
final class OrderProgress {
    final Name symbol;
    final String firm;
    final String id;

    boolean live;
    long leaves;

    /** The side and the limit are unknown if the order was accepted before the history begins. */
    Side side = Side.NULL_VAL;

    long limit = Prices.ABSENT;
    long workingPrice = Prices.ABSENT;
    boolean resting;

    /**
     * Set for a resting complex order, whose trades are in contracts of a leg and do not say how many units are left.
     */
    boolean complex;

    int tradesMissed;

    OrderProgress(Name symbol, String firm, String id) {
        this.symbol = symbol;
        this.firm = firm;
        this.id = id;
    }

    void setLeaves(long open) {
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
