package dev.tontine.client.orders;

import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/**
 * An order, a block order or a side of a quote, as its reports have left it. It is a live view, which the tracker
 * reuses for another order once it has forgotten this one: look it up each time, and do not keep it.
 *
 * <p>A complex order counts in units, has its first leg's symbol and side, and has net prices, a debit being positive.
 */
public final class TrackedOrder {
    final Key key = new Key();

    Position position = Position.NONE;
    OrderState state = OrderState.NEW;
    Side side = Side.NULL_VAL;
    long priceMicros;
    int openQty;
    int awayQty;
    long filledQty;
    long bustedQty;

    // Dollars and millionths are summed apart, since a total in millionths can overflow a long.
    long pricedQty;
    long valueDollars;
    long valueMicros;

    // A complex order has traded a unit when its last leg has traded that leg's ratio.
    Position lastLeg = Position.NONE;
    int lastLegRatio;
    long lastLegQty;

    /** Whether reports about this order may have been lost, and the venue has not listed it since. */
    boolean stale;

    /** The count of open-order queries when the venue last accepted or listed this order. */
    long confirmedAt;

    /** Distinguishes this use of the recycled object from earlier ones. */
    long serial;

    @Nullable
    TrackedOrder older;

    @Nullable
    TrackedOrder newer;

    private @Nullable String id;

    TrackedOrder() {}

    /** The firm's id for the order. The first call allocates the string. */
    public String id() {
        if (id == null) {
            id = key.toString();
        }
        return id;
    }

    /** The order's instrument. Empty for a rejected order in an instrument where the firm has had no order. */
    public String symbol() {
        return position.symbol;
    }

    /** The order's status. */
    public OrderState state() {
        return state;
    }

    /** The order's side and marking, or {@code NULL_VAL} if it was rejected. */
    public Side side() {
        return side;
    }

    /** The order's limit in millionths of a dollar, or {@link Prices#ABSENT} if it has none. */
    public long price() {
        return priceMicros;
    }

    /** What may still trade, here or away. It is 0 once the order has ended. */
    public int openQty() {
        return openQty;
    }

    /** The part of {@link #openQty} that is routed to other venues. */
    public int awayQty() {
        return awayQty;
    }

    /** What has traded, here or away, less what was busted. */
    public long filledQty() {
        return filledQty;
    }

    /** What traded and was busted. The venue still counts it as filled when it reads a replace's total. */
    public long bustedQty() {
        return bustedQty;
    }

    /**
     * The average price of {@link #filledQty}, to the nearest millionth of a dollar, or {@link Prices#ABSENT} if there
     * is none. Fills whose reports were never seen are left out of it.
     */
    public long averagePrice() {
        if (pricedQty == 0) {
            return Prices.ABSENT;
        }
        long rest = Math.floorMod(valueDollars, pricedQty) * Prices.DOLLAR + valueMicros;
        return Math.floorDiv(valueDollars, pricedQty) * Prices.DOLLAR + Math.floorDiv(rest + pricedQty / 2, pricedQty);
    }

    /** Describes the order for a person to read. The form may change. */
    @Override
    public String toString() {
        return id() + " " + symbol() + " " + side + " " + state + ": " + openQty + " open, " + filledQty + " filled"
                + (pricedQty == 0 ? "" : " at " + Prices.format(averagePrice()));
    }

    void reset(Key newKey, Position newPosition, long newSerial) {
        key.copy(newKey);
        position = newPosition;
        serial = newSerial;
        id = null;
        state = OrderState.NEW;
        side = Side.NULL_VAL;
        priceMicros = Prices.ABSENT;
        openQty = awayQty = lastLegRatio = 0;
        filledQty = bustedQty = pricedQty = valueDollars = valueMicros = lastLegQty = confirmedAt = 0;
        lastLeg = Position.NONE;
        stale = false;
    }

    boolean isBuy() {
        return side == Side.BUY;
    }

    boolean isComplex() {
        return lastLegRatio != 0;
    }

    /** All that has traded, as the venue counts it. */
    long tradedQty() {
        return filledQty + bustedQty;
    }

    void fill(long qty, long price) {
        addValue(qty, price);
        pricedQty += qty;
        fillUnpriced(qty);
    }

    void fillUnpriced(long qty) {
        filledQty += qty;
        if (qty > 0 && state == OrderState.NEW) {
            state = OrderState.PARTLY_FILLED;
        }
    }

    void bust(long qty, long price) {
        fill(-qty, price);
        bustedQty += qty;
    }

    void addValue(long qty, long price) {
        valueDollars += qty * (price / Prices.DOLLAR);
        valueMicros += qty * (price % Prices.DOLLAR);
    }
}
