package dev.tontine.engine.book;

/** One firm's risk limits, each off at 0, and what it has used of them. */
public final class RiskLimits {
    /** Values are counted in this many millionths of a dollar, so that the largest order's fits a {@code long}. */
    public static final long VALUE_UNIT = Price.SUB_PENNY;

    public static final int MAX_RESTRICTED_SYMBOLS = 10_000;

    private static final int SHARES_PER_CONTRACT = 100;
    private static final long OFF = Long.MAX_VALUE;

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

    private long maxOrderValueMicros;
    private long maxExposureMicros;
    // The two limits above in VALUE_UNITs, or OFF.
    private long maxOrderValueUnits = OFF;
    private long maxExposureUnits = OFF;

    public long maxOrderValueMicros() {
        return maxOrderValueMicros;
    }

    public long maxExposureMicros() {
        return maxExposureMicros;
    }

    public void setValueLimits(long orderValueMicros, long exposureMicros) {
        maxOrderValueMicros = orderValueMicros;
        maxExposureMicros = exposureMicros;
        maxOrderValueUnits = orderValueMicros > 0 ? orderValueMicros / VALUE_UNIT : OFF;
        maxExposureUnits = exposureMicros > 0 ? exposureMicros / VALUE_UNIT : OFF;
    }

    public boolean allowsOrderValue(long value) {
        return isWithin(value, maxOrderValueUnits);
    }

    public boolean allowsExposure(long value) {
        return isWithin(value, maxExposureUnits);
    }

    /** What one share or contract is worth at a price, in {@link #VALUE_UNIT}s. */
    public static long unitValue(Instrument instrument, long price) {
        long perShare = price / VALUE_UNIT;
        return instrument.option ? perShare * SHARES_PER_CONTRACT : perShare;
    }

    public static long unitValue(Order order) {
        Extras extras = order.extras;
        return extras == null ? unitValue(order.instrument, order.limit) : unitValue(order, extras);
    }

    private static long unitValue(Order order, Extras extras) {
        if (order.isMarket() || order.isComplex()) {
            return extras.unitValue;
        }
        return unitValue(order.instrument, extras.discretion != Price.NONE ? extras.discretion : order.limit);
    }

    /** A value too large for a {@code long} has gone negative. */
    private static boolean isWithin(long value, long max) {
        return value >= 0 ? value <= max : max == OFF;
    }
}
