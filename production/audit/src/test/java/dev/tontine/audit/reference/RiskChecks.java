package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** RSK-1 to RSK-7, and RSK-9's refusal: the last checks of a command that brings new interest. */
final class RiskChecks {
    private static final long BASIS_POINTS = 10_000;

    private final Venue venue;
    private final String firm;
    private final RiskLimits limits;

    RiskChecks(Venue venue, String firm) {
        this.venue = venue;
        this.firm = firm;
        this.limits = venue.riskLimits(firm);
    }

    /** All the checks of a command with one order, which takes the place of the orders that are going. */
    void admit(Market market, Order order, List<Order> going) {
        checkAlone(market, order);
        checkExposure(market, List.of(order), going);
        countAgainstRate();
    }

    /** Checks one order, quote side, commitment or leg, whatever else the firm has. */
    void checkAlone(Market market, Order order) {
        long price = checkedPrice(market, order);
        refuseIf(limits.killed, RejectDetail.KILL_SWITCH, Rule.RSK_9);
        refuseIf(limits.restricted.contains(market), RejectDetail.RESTRICTED_SYMBOL, Rule.RSK_5);
        refuseIf(exceeds(BigInteger.valueOf(order.qty), limits.maxOrderQty), RejectDetail.MAX_ORDER_QTY, Rule.RSK_1);
        if (price == ABSENT) {
            refuseIf(limits.maxOrderValue > 0, RejectDetail.MAX_ORDER_VALUE, Rule.RSK_2);
            refuseIf(limits.maxExposure > 0, RejectDetail.MAX_EXPOSURE, Rule.RSK_3);
        } else {
            refuseIf(
                    exceeds(value(market, order, price), limits.maxOrderValue),
                    RejectDetail.MAX_ORDER_VALUE,
                    Rule.RSK_2);
            Direction direction = order.direction();
            refuseIf(!direction.reaches(bandEdge(market, direction), price), RejectDetail.PRICE_BAND, Rule.RSK_4);
        }
        checkMarking(order.side);
    }

    void checkMarking(Side side) {
        boolean shortSale = side == Side.SHORT || side == Side.SHORT_EXEMPT;
        refuseIf(limits.noShortSales && shortSale, RejectDetail.NO_SHORT_SALES, Rule.RSK_6);
    }

    void checkExposure(Market market, List<Order> coming, List<Order> going) {
        BigInteger added = sum(coming.stream().map(order -> value(market, order, checkedPrice(market, order))))
                .subtract(openValue(market, going.stream()));
        BigInteger open = sum(venue.markets.values().stream().map(each -> openValue(each, each.interestOf(firm))));
        refuseIf(
                added.signum() > 0 && exceeds(open.add(added), limits.maxExposure),
                RejectDetail.MAX_EXPOSURE,
                Rule.RSK_3);
    }

    /** Comes last, since a command that it counts must be accepted. */
    void countAgainstRate() {
        if (limits.maxOrdersPerSecond > 0) {
            long second = limits.acceptedAt.stream().reduce(TimeUnit.NANOSECONDS.toSeconds(venue.timeNs), Math::max);
            int accepted = Collections.frequency(limits.acceptedAt, second);
            refuseIf(accepted >= limits.maxOrdersPerSecond, RejectDetail.ORDER_RATE, Rule.RSK_7);
            limits.acceptedAt.add(second);
        }
    }

    /** Fixes a new market order's limit, and what it counts for while it is open. */
    void boundMarketOrder(Market market, Order order) {
        long price = checkedPrice(market, order);
        order.marketValue = price == ABSENT ? 0 : roundUp(price, CENT);
        order.limit = bandEdge(market, order.direction());
    }

    /** What a leg counts for in a unit of a resting complex order. */
    long valueOf(ComplexOrders.Leg leg) {
        long price = checkedPrice(leg.market(), leg.order());
        return price == ABSENT ? 0 : leg.ratio() * roundDown(price, CENT / 100);
    }

    private long checkedPrice(Market market, Order order) {
        if (order.type == OrderType.COMPLEX) {
            return order.marketValue;
        }
        if (order.ownLimit() != ABSENT) {
            return order.riskLimit();
        }
        long edge = bandEdge(market, order.direction());
        return order.side == Side.BUY && edge != ABSENT ? edge : reference(market, order.direction());
    }

    private long bandEdge(Market market, Direction direction) {
        long reference = reference(market, direction);
        if (limits.priceBandBps == 0 || reference == ABSENT) {
            return ABSENT;
        }
        long band = reference * limits.priceBandBps / BASIS_POINTS;
        long edge = direction == Direction.BUY ? reference + band : reference - band;
        if (edge <= 0 || edge >= 1_000_000 * DOLLAR) {
            return ABSENT;
        }
        long tick = market.tickAt(edge);
        return direction == Direction.BUY ? Math.max(tick, roundDown(edge, tick)) : roundUp(edge, tick);
    }

    private static long reference(Market market, Direction direction) {
        return Stream.of(market.nationalBest(direction.opposite()), market.lastSale(print -> true), market.priorClose)
                .filter(price -> price != ABSENT)
                .findFirst()
                .orElse(ABSENT);
    }

    private static BigInteger openValue(Market market, Stream<Order> orders) {
        return sum(orders.map(order -> value(
                market,
                order,
                order.type == OrderType.MARKET || order.type == OrderType.COMPLEX
                        ? order.marketValue
                        : order.riskLimit())));
    }

    private static BigInteger value(Market market, Order order, long price) {
        long shares = order.leaves() * (market.isEquity() ? 1L : 100L);
        return BigInteger.valueOf(price == ABSENT ? 0 : roundDown(price, CENT / 100))
                .multiply(BigInteger.valueOf(shares));
    }

    private static BigInteger sum(Stream<BigInteger> values) {
        return values.reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static long roundDown(long price, long step) {
        return price / step * step;
    }

    private static long roundUp(long price, long step) {
        return roundDown(price + step - 1, step);
    }

    private static boolean exceeds(BigInteger amount, long limit) {
        return limit > 0 && amount.compareTo(BigInteger.valueOf(limit)) > 0;
    }

    private static void refuseIf(boolean condition, RejectDetail detail, Rule rule) {
        Refusal.refuseIf(condition, RejectReason.RISK, detail, rule);
    }
}
