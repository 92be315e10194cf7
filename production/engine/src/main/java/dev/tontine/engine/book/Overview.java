package dev.tontine.engine.book;

/** What an operator is shown of a venue, where the state does not simply hold it. Nothing here changes any. */
public final class Overview {
    /** An exposure that is not known. */
    public static final long UNKNOWN = -1;

    private int ordersLeftToRead;

    /** Makes one that reads no more than so many orders, so that it holds no command up. */
    public Overview(int mostOrdersRead) {
        ordersLeftToRead = mostOrdersRead;
    }

    /** The value of a firm's open orders (RSK-3), in millionths of a dollar. Only one with risk limits keeps it summed. */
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
