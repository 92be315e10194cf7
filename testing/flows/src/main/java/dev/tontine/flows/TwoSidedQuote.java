package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import java.util.function.IntSupplier;

/** A quote near an instrument's fair price. Either side may be missing. */
record TwoSidedQuote(long bidPrice, int bidQty, long askPrice, int askQty) {
    static TwoSidedQuote around(Instrument instrument, SeededRandom random, IntSupplier size) {
        int bidTicks = random.between(-3, 0);
        int askTicks = random.makesMistake() ? bidTicks : bidTicks + random.between(1, 5);
        boolean bids = random.percent(85);
        boolean asks = random.percent(85);
        return new TwoSidedQuote(
                bids ? instrument.price(bidTicks) : ABSENT,
                bids ? size.getAsInt() : 0,
                asks ? instrument.price(askTicks) : ABSENT,
                asks ? size.getAsInt() : 0);
    }
}
