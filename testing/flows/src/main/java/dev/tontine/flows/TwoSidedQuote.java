package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import java.util.function.IntSupplier;

/** A quote near an instrument's fair price. Either side may be missing. */
record TwoSidedQuote(long bidPrice, int bidQty, long askPrice, int askQty) {
    static TwoSidedQuote around(Instrument instrument, SeededRandom dice, IntSupplier size) {
        int bidTicks = dice.between(-3, 0);
        int askTicks = dice.slips() ? bidTicks : bidTicks + dice.between(1, 5);
        boolean bids = dice.percent(85);
        boolean asks = dice.percent(85);
        return new TwoSidedQuote(
                bids ? instrument.price(bidTicks) : ABSENT,
                bids ? size.getAsInt() : 0,
                asks ? instrument.price(askTicks) : ABSENT,
                asks ? size.getAsInt() : 0);
    }
}
