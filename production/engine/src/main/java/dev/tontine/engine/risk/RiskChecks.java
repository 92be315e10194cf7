package dev.tontine.engine.risk;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import org.jspecify.annotations.Nullable;

/** The pre-trade risk checks, RSK-1 to RSK-7 and RSK-9. Every check passes at once for a firm with no limits. */
public final class RiskChecks {
    public static final int MAX_BAND_BPS = 100_000;

    private static final long BPS = 10_000;

    private static final Rejection KILLED = rejection(RejectDetail.KILL_SWITCH, Rule.RSK_9);
    private static final Rejection RATE = rejection(RejectDetail.ORDER_RATE, Rule.RSK_7);
    private static final Rejection RESTRICTED = rejection(RejectDetail.RESTRICTED_SYMBOL, Rule.RSK_5);
    private static final Rejection NO_SHORT_SALES = rejection(RejectDetail.NO_SHORT_SALES, Rule.RSK_6);
    private static final Rejection SIZE = rejection(RejectDetail.MAX_ORDER_QTY, Rule.RSK_1);
    private static final Rejection VALUE = rejection(RejectDetail.MAX_ORDER_VALUE, Rule.RSK_2);
    private static final Rejection BAND = rejection(RejectDetail.PRICE_BAND, Rule.RSK_4);
    private static final Rejection EXPOSURE = rejection(RejectDetail.MAX_EXPOSURE, Rule.RSK_3);

    private RiskChecks() {}

    /**
     * Checks one order, quote side or leg against all but the exposure and the rate.
     *
     * @param price its limit, or {@link #marketValuation} for one with none
     */
    public static @Nullable Rejection checkOrder(Firm firm, Instrument instrument, Side side, int qty, long price) {
        RiskLimits limits = firm.risk;
        if (limits == null) {
            return null;
        } else if (limits.killed) {
            return KILLED;
        } else if (limits.restricted.contains(instrument.index)) {
            return RESTRICTED;
        } else if (limits.maxOrderQty > 0 && qty > limits.maxOrderQty) {
            return SIZE;
        } else if (!limits.allowsOrderValue(valueOf(instrument, qty, price))
                || (price == Price.NONE && limits.maxOrderValueMicros() > 0)) {
            return VALUE;
        } else if (price == Price.NONE && limits.maxExposureMicros() > 0) {
            return EXPOSURE;
        }
        boolean banded = limits.priceBandBps > 0 && price != Price.NONE;
        return banded && isBeyondBand(firm, instrument, side == Side.BUY, price) ? BAND : checkMarking(firm, side);
    }

    public static @Nullable Rejection checkMarking(Firm firm, Side side) {
        boolean barred = firm.risk != null && firm.risk.noShortSales;
        return barred && (side == Side.SHORT || side == Side.SHORT_EXEMPT) ? NO_SHORT_SALES : null;
    }

    /**
     * The last check of a command: its exposure and the rate. A command that passes counts towards the rate.
     *
     * @param addedValue what it adds to the firm's exposure, from {@link #valueOf}
     * @param second the command's time, in whole seconds
     */
    public static @Nullable Rejection admit(Firm firm, long addedValue, long second) {
        RiskLimits limits = firm.risk;
        if (limits == null) {
            return null;
        } else if (!limits.allowsExposure(limits.exposure + addedValue) && addedValue > 0) {
            return EXPOSURE;
        } else if (limits.maxOrdersPerSecond == 0) {
            return null;
        }
        // Cluster time can go backwards between leaders, which must not open a fresh second.

        int used = second > limits.rateSecond ? 0 : limits.ordersThisSecond;
        if (used >= limits.maxOrdersPerSecond) {
            return RATE;
        }
        limits.rateSecond = Math.max(limits.rateSecond, second);
        limits.ordersThisSecond = used + 1;
        return null;
    }

    public static long valueOf(Instrument instrument, int qty, long price) {
        return qty * RiskLimits.unitValue(instrument, price);
    }

    public static long valueOf(@Nullable Order order) {
        return order == null ? 0 : order.exposure();
    }

    /** RSK-4: the furthest that a firm's order may be priced, on a tick; or the limit of a market order with no band. */
    public static long bandEdge(Firm firm, Instrument instrument, boolean buy) {
        int bps = firm.risk == null ? 0 : firm.risk.priceBandBps;
        long reference = bps == 0 ? Price.NONE : referencePrice(instrument, buy);
        long edge = reference + (buy ? 1 : -1) * (reference * bps / BPS);
        if (!Price.isValid(edge)) {
            return buy ? Price.CEILING : Price.FLOOR;
        }
        long tick = instrument.tickAt(edge);
        return buy ? Math.max(tick, edge - edge % tick) : edge + Math.floorMod(-edge, tick);
    }

    /** The price at which a market order is valued: the most that it is expected to trade at, if that is known. */
    public static long marketValuation(Firm firm, Instrument instrument, boolean buy) {
        long edge = bandEdge(firm, instrument, buy);
        return buy && edge != Price.CEILING ? edge : referencePrice(instrument, buy);
    }

    private static boolean isBeyondBand(Firm firm, Instrument instrument, boolean buy, long price) {
        return instrument.side(buy).isBetter(price, bandEdge(firm, instrument, buy));
    }

    private static long referencePrice(Instrument instrument, boolean buy) {
        long farSide = instrument.national(instrument.side(!buy));
        return farSide != Price.NONE ? farSide : instrument.referencePrice();
    }

    private static Rejection rejection(RejectDetail detail, Rule rule) {
        return new Rejection(RejectReason.RISK, detail, rule);
    }
}
