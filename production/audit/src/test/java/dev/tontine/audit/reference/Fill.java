package dev.tontine.audit.reference;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;

/** One trade between two parts. */
record Fill(Part buy, Part sell, long price, int qty, Taker taker, BookKind book, Rule rule) {
    /** Trades an incoming part with a resting one, and lets the price test see it. */
    static void take(Market market, Part taker, Part resting, long price, int qty, BookKind book, Rule rule) {
        taker.fill(qty);
        resting.fill(qty);
        boolean core = market.venue.phase == Phase.CORE;
        market.print(
                taker.order().side == Side.BUY
                        ? new Fill(taker, resting, price, qty, Taker.BUY, book, rule)
                        : new Fill(resting, taker, price, qty, Taker.SELL, book, rule),
                core);
        if (core) {
            market.test.observe(price);
        }
    }
}
