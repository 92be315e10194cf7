package dev.tontine.engine.book;

/** Computes the figures of an operator's status query that the state does not hold. It changes no state. */
public final class ExposureCalculator {
    /** An exposure that is not known. */
    public static final long UNKNOWN = -1;

    private int ordersLeftToRead;

    /** The work is capped at this many orders, so that a query does not delay commands. */
    public ExposureCalculator(int maxOrdersRead) {
        ordersLeftToRead = maxOrdersRead;
    }

    /**
     * The value of a firm's open orders (RSK-3), in millionths of a dollar. Only a firm with risk limits has a running
     * total.
     */
    public long exposureOf(Firm firm) {
        long units = firm.risk == null ? sum(firm) : firm.risk.exposure;
        return units < 0 || units > Long.MAX_VALUE / RiskLimits.VALUE_UNIT ? UNKNOWN : units * RiskLimits.VALUE_UNIT;
    }

    private long sum(Firm firm) {
        long units = 0;
        for (Order order = firm.newestOrder; order != null && units >= 0; order = order.olderOfFirm) {
            units = --ordersLeftToRead < 0 ? UNKNOWN : units + order.leaves() * RiskLimits.unitValue(order);
        }
        return units;
    }
}
