package dev.tontine.engine.book;

import dev.tontine.schema.text.Prices;

/** One firm's risk limits, each off at 0, and what it has used of them. */
public final class RiskLimits {
    /** Values are counted in this many millionths of a dollar, so that the largest order's fits a {@code long}. */
    public static final long VALUE_UNIT = Price.SUB_PENNY;

    public static final int MAX_RESTRICTED_SYMBOLS = 10_000;

    private static final int SHARES_A_CONTRACT = 100;

    public long maxOrderValueMicros;
    public long maxExposureMicros;
    public int maxOrderQty;
    public int priceBandBps;
    public int maxOrdersPerSecond;
    public boolean noShortSales;
    public boolean killed;

    public final InstrumentSet restricted = new InstrumentSet();

    /** The value of all open orders, in {@link #VALUE_UNIT}s. */
    public long exposure;

    public long rateSecond;
    public int ordersThisSecond;

    /** What one share or contract is worth at a price, in {@link #VALUE_UNIT}s. */
    public static long unitValue(Instrument instrument, long price) {
        return price / VALUE_UNIT * (instrument.option ? SHARES_A_CONTRACT : 1);
    }

    public static long unitValue(Order order) {
        return unitValue(order.instrument, order.isMarket() ? order.marketValueCents() * Prices.CENT : order.limit);
    }
}
