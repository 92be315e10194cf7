package dev.tontine.engine.book;

import dev.tontine.schema.TickTable;
import dev.tontine.schema.text.Prices;

/** The range and ticks of prices, which are millionths of a dollar (GEN-1). */
public final class Price {
    /** No price. */
    public static final long NONE = 0;

    /** Below every valid limit: the limit of a market sell. */
    public static final long FLOOR = 1;

    /** Above every valid price: the limit of a market buy. */
    public static final long CEILING = 1_000_000 * Prices.DOLLAR;

    /** The equity tick below one dollar. */
    public static final long SUB_PENNY = 100;

    private static final long OPTION_TICK_BREAK = 3 * Prices.DOLLAR;

    private Price() {}

    public static boolean isValid(long price) {
        return price > 0 && price < CEILING;
    }

    static long equityTick(TickTable table, long price) {
        if (price < Prices.DOLLAR) {
            return SUB_PENNY;
        }
        return table == TickTable.HALF_PENNY ? Prices.CENT / 2 : Prices.CENT;
    }

    /** Whether a price is on the standard equity tick, which is valid under every equity tick table. */
    static boolean isOnEquityTick(long price) {
        // Two constant divisors compile to multiplications; one variable divisor would not.
        return price < Prices.DOLLAR ? price % SUB_PENNY == 0 : price % Prices.CENT == 0;
    }

    static boolean isOnOptionTick(TickTable table, long price) {
        long tick = optionTick(table, price);
        return price % Prices.CENT == 0 && (tick == Prices.CENT || price % tick == 0);
    }

    static long optionTick(TickTable table, long price) {
        boolean low = price < OPTION_TICK_BREAK;
        int cents = switch (table) {
            case STANDARD -> low ? 5 : 10;
            case PENNY -> low ? 1 : 5;
            default -> 1;
        };
        return cents * Prices.CENT;
    }

    /** The midpoint, or {@link #NONE} in a market that is one-sided, locked or crossed. */
    public static long midpoint(long bid, long offer) {
        return bid == NONE || offer <= bid ? NONE : (bid + offer) / 2;
    }

    public static long toWire(long price) {
        return price == NONE ? Prices.ABSENT : price;
    }

    public static long fromWire(long price) {
        return price == Prices.ABSENT ? NONE : price;
    }
}
