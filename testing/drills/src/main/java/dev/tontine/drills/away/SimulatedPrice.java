package dev.tontine.drills.away;

import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/**
 * Where the simulated venues quote an instrument: within eight ticks of a price.
 *
 * @param tickMicros a step that is valid for the instrument at all those prices
 */
public record SimulatedPrice(String symbol, long priceMicros, long tickMicros) {
    private static final long MAX_PRICE_MICROS = 900_000 * Prices.DOLLAR;
    private static final long SUB_PENNY = Prices.CENT / 100;

    public SimulatedPrice {
        if (Name.of(symbol).isEmpty()) {
            throw new IllegalArgumentException("the symbol is empty");
        }
        if (tickMicros <= 0 || tickMicros > Prices.DOLLAR) {
            throw new IllegalArgumentException("the tick of " + symbol + " must be above 0 and at most 1.00");
        }
        if (priceMicros < tickMicros || priceMicros > MAX_PRICE_MICROS) {
            throw new IllegalArgumentException("the price of " + symbol + " must be from " + Prices.format(tickMicros)
                    + " to " + Prices.format(MAX_PRICE_MICROS));
        }
    }

    /** A stock's price. The tick is a cent, unless all its quotes would be under a dollar. */
    public static SimulatedPrice ofStock(String symbol, long priceMicros) {
        return new SimulatedPrice(symbol, priceMicros, priceMicros < 99 * Prices.CENT ? SUB_PENNY : Prices.CENT);
    }
}
