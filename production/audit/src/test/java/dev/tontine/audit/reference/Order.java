package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.ArrayList;
import java.util.List;

/** A live order, block order or quote side. */
final class Order implements Cloneable {
    enum Place {
        /** Incoming, or with nothing here. */
        OUT,
        QUEUED,
        /** A stop that has yet to enter. */
        STOP,
        BOOK
    }

    record Route(String venue, long price, int qty) {}

    final String firm;
    final String id;
    final OrderType type;
    Side side;
    long limit;
    int qty;
    TimeInForce tif = TimeInForce.DAY;
    SelfTradeMode stp = SelfTradeMode.NONE;
    ShortSaleHandling ssr = ShortSaleHandling.REPRICE;
    Capacity capacity = Capacity.FIRM;
    MtvScope mtvScope = MtvScope.ALL;
    String directed = "";
    boolean iso;
    boolean locate;
    int show = NewOrderDecoder.showNullValue();
    int mtv = NewBlockOrderDecoder.mtvNullValue();

    int login;
    long discretion = ABSENT;
    boolean postOnly;
    long pegOffset = ABSENT;
    int minQty = NewOrderDecoder.minQtyNullValue();
    long stop = ABSENT;
    long untilNs = NewOrderDecoder.untilNsNullValue();
    boolean elected;

    /** The furthest that its peg lets it work, as last computed. */
    long pegBound = ABSENT;

    List<ComplexOrders.Leg> legs = List.of();
    /** What a share of a market order, or a unit of a complex one, counts for in its firm's exposure. */
    long marketValue;

    Place place = Place.OUT;
    long time;
    long shownTime;
    int shown;
    /** The number of the last trade that did not come from its reserve. */
    long lastShownTrade;

    int filled;
    boolean displayed;
    boolean hasDisplayedException;
    long price = ABSENT;
    long reservePrice = ABSENT;
    long priceBeforeCommand = ABSENT;

    List<Route> routes = new ArrayList<>();
    int cancelOnReturn;
    CancelReason returnReason;

    Order(String firm, String id, OrderType type, Side side, long limit, int qty) {
        this.firm = firm;
        this.id = id;
        this.type = type;
        this.side = side;
        this.limit = limit;
        this.qty = qty;
    }

    Direction direction() {
        return Direction.of(side);
    }

    /** The limit that the firm gave. A market order's {@link #limit} is the edge of its price band. */
    long ownLimit() {
        return type == OrderType.MARKET ? ABSENT : limit;
    }

    int away() {
        return routes.stream().mapToInt(Route::qty).sum();
    }

    int leaves() {
        return qty + away();
    }

    int reserve() {
        return displayed ? qty - shown : 0;
    }

    int fullShow() {
        return show > 0 ? Math.min(show, qty) : qty;
    }

    int minimum() {
        return Math.max(1, Math.min(mtv, qty));
    }

    boolean inBook() {
        return place == Place.BOOK && qty > 0;
    }

    boolean isImmediate() {
        return tif == TimeInForce.IOC || tif == TimeInForce.FOK;
    }

    boolean isPeg() {
        return type == OrderType.PEG_PRIMARY || type == OrderType.PEG_MARKET;
    }

    boolean hasMinimum() {
        return minQty != NewOrderDecoder.minQtyNullValue();
    }

    /** The price that risk controls take for its limit. */
    long riskLimit() {
        return discretion == ABSENT ? ownLimit() : discretion;
    }

    boolean isForAuction() {
        return tif == TimeInForce.OPEN || tif == TimeInForce.CLOSE;
    }

    /** Takes shares off, reserve first. */
    void reduce(int shares) {
        qty -= shares;
        shown = Math.min(shown, qty);
    }

    void leaveBook() {
        place = Place.OUT;
        displayed = false;
        shown = 0;
        price = ABSENT;
        reservePrice = ABSENT;
    }

    Rule acceptedRule() {
        if (discretion != ABSENT) {
            return Rule.ORD_12;
        } else if (postOnly) {
            return Rule.ORD_13;
        } else if (hasMinimum()) {
            return Rule.ORD_15;
        }
        return stop != ABSENT ? Rule.ORD_16 : typeRule();
    }

    Rule typeRule() {
        return switch (type) {
            case MARKET -> Rule.ORD_2;
            case PNP -> Rule.ORD_3;
            case PNP_BLIND -> Rule.ORD_4;
            case PNP_LIGHT -> Rule.ORD_5;
            case PL -> Rule.ORD_6;
            case MPL -> Rule.ORD_7;
            case PEG_PRIMARY, PEG_MARKET -> Rule.ORD_14;
            case QUOTE -> Rule.OPT_1;
            case BLOCK -> Rule.BLK_1;
            default -> Rule.ORD_1;
        };
    }

    @Override
    public Order clone() {
        try {
            Order copy = (Order) super.clone();
            copy.routes = new ArrayList<>(routes);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
