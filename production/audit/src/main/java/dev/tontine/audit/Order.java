package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** A live order as its events describe it. */
final class Order {
    final Market market;
    final OrderKey key;
    final OrderType type;
    Side side;
    long limit;
    TimeInForce tif = TimeInForce.DAY;
    boolean hasModifier;
    boolean iso;
    boolean customer;
    Name directed = Name.EMPTY;
    int mtv;
    boolean countsAwayQuotes;
    long discretion = ABSENT;
    boolean postOnly;
    int minQty;
    int filled;

    /** The stop price, until the order is elected and enters. */
    long stop = ABSENT;
    /** A market order that its firm's price band limits (RSK-4), at a price that no event gives. */
    boolean banded;

    long time;
    long shownTime;
    /** The shares on this venue, as opposed to those routed away. */
    int qty;

    int away;
    /** Shares that have come back from a route, and that no event has yet disposed of. */
    int returning;
    /** True from the event that makes the order a taker until the event that places it in the book. */
    boolean incoming;

    boolean hasDisplayedException;

    /** The shown part, or all of an order with no reserve. Null while the order has no working price. */
    @Nullable
    Part front;

    @Nullable
    Part reserve;

    Order(Market market, OrderKey key, OrderType type, Side side, long limit, int qty) {
        this.market = market;
        this.key = key;
        this.type = type;
        this.side = side;
        this.limit = limit;
        this.qty = qty;
    }

    BookSide ownSide() {
        return side == Side.BUY ? market.bids : market.asks;
    }

    BookSide otherSide() {
        return side == Side.BUY ? market.asks : market.bids;
    }

    int leaves() {
        return qty + away + returning;
    }

    int minimum() {
        return Math.max(1, Math.min(mtv, qty));
    }

    boolean allows(long price) {
        return limit == ABSENT || !ownSide().isBetter(price, limit);
    }

    /** Whether the order's discretion, or else its limit, allows a price. */
    boolean reaches(long price) {
        return discretion == ABSENT ? allows(price) : !ownSide().isBetter(price, discretion);
    }

    boolean isDisplayed() {
        return front != null && front.isDisplayed();
    }

    /** Puts the order in the book. With no reserve price, it is all displayed or all hidden. */
    void place(long price, long reservePrice, int shown) {
        leaveBook();
        boolean hasReserve = reservePrice != ABSENT;
        if (price == ABSENT) {
            return;
        }
        if (shown > 0 || hasReserve) {
            front = new Part(this, price, Part.Tier.DISPLAYED, shownTime, shown);
        } else {
            front = new Part(this, price, type == OrderType.MARKET ? Part.Tier.MARKET : Part.Tier.HIDDEN, time, qty);
        }
        ownSide().add(front);
        if (hasReserve) {
            reserve = new Part(this, reservePrice, Part.Tier.HIDDEN, time, qty - shown);
            ownSide().add(reserve);
        }
    }

    void leaveBook() {
        if (front != null) {
            ownSide().remove(front);
        }
        if (reserve != null) {
            ownSide().remove(reserve);
        }
        front = null;
        reserve = null;
    }

    /** Takes shares off one part first, and then off the other. */
    void reduce(int shares, boolean reserveFirst) {
        qty = Math.max(0, qty - shares);
        if (qty == 0) {
            leaveBook();
        } else {
            reduce(reserveFirst ? front : reserve, reduce(reserveFirst ? reserve : front, shares));
        }
    }

    /** Returns the shares that the part could not supply. */
    private int reduce(@Nullable Part part, int shares) {
        if (part == null) {
            return shares;
        }
        int checkContinuousTrade = Math.min(part.qty, shares);
        ownSide().reduce(part, checkContinuousTrade);
        return shares - checkContinuousTrade;
    }
}
