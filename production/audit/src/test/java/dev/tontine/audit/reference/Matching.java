package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import java.util.Comparator;
import java.util.stream.Stream;

/** One order's way through the other side of the lit book. */
final class Matching {
    private final Market market;
    private final Order order;
    private final Direction direction;
    private final boolean sweep;
    private final Allocation allocation;
    private final SelfTrades selfTrades;
    private Rule rule = Rule.GEN_4;
    private boolean meetsLatent;

    Matching(Market market, Order order, boolean sweep) {
        this.market = market;
        this.order = order;
        this.direction = order.direction();
        this.sweep = sweep;
        this.allocation = new Allocation(market, order);
        this.selfTrades = new SelfTrades(market, order);
    }

    void runIncoming() {
        selfTrades.cancelMarketMakersOwn();
        Part whole = new Part(order, false);
        long midpoint = WorkingPrices.midpoint(market, order);
        if (order.postOnly) {
            long limit = WorkingPrices.limitUnderTest(market, order);
            boolean wouldTake =
                    market.lit(direction.opposite()).stream().anyMatch(part -> direction.reaches(limit, part.price()));
            market.cancel(order, wouldTake ? order.qty : 0, CancelReason.WOULD_LOCK, Rule.ORD_13);
            return;
        } else if (WorkingPrices.lacksPegPrice(order)) {
            return;
        }
        meetsLatent = order.tif != TimeInForce.FOK && !order.hasMinimum();
        boolean routable = (order.type == OrderType.LIMIT || order.type == OrderType.MARKET) && !order.isImmediate();
        boolean going = true;
        while (going && order.qty > 0) {
            long limit = WorkingPrices.limitUnderTest(market, order);
            long reach = order.discretion == ABSENT ? limit : reachOf(order);
            if (order.type == OrderType.MPL) {
                going = midpoint != ABSENT
                        && !failsTest(midpoint)
                        && (takeNext(whole, midpoint) || meetDiscretion(midpoint));
            } else {
                going = takeNext(whole, reach)
                        || (routable && Routing.routeNext(market, order, limit))
                        || meetDiscretion(reach);
            }
        }
    }

    /** ORD-12, but for the away quotes. */
    private long reachOf(Order discretionary) {
        Direction side = discretionary.direction();
        return market.test.raise(discretionary, side.tighter(discretionary.discretion, market.band(side)));
    }

    private boolean meetDiscretion(long reach) {
        Direction other = direction.opposite();
        long price = sweep ? reach : direction.tighter(reach, market.bestAway(other));
        Order resting =
                market
                        .inTimeOrder(each -> each.inBook() && each.direction() == other && each.discretion != ABSENT)
                        .stream()
                        .filter(each ->
                                other.reaches(reachOf(each), price) && other.reaches(market.test.floor(each), price))
                        .filter(each -> other.reaches(market.nationalBest(direction), price))
                        .findFirst()
                        .orElse(null);
        if (resting == null || !meetsLatent || order.type == OrderType.MARKET) {
            return false;
        }
        if (!selfTrades.prevent(resting)) {
            Fill.take(
                    market,
                    new Part(order, false),
                    new Part(resting, false),
                    price,
                    Math.min(order.qty, resting.qty),
                    BookKind.LIT,
                    Rule.ORD_12);
        }
        return true;
    }

    private boolean failsTest(long price) {
        return order.type == OrderType.MPL && market.test.covers(order) && price <= market.test.bid();
    }

    /** The lit book and, under BLK-8, the commitments. */
    private Stream<Part> ranked() {
        Direction other = direction.opposite();
        boolean committed =
                meetsLatent && market.commitmentsReachAll && market.isContinuousCore() && order.type != OrderType.MPL;
        return Stream.concat(
                        market.lit(other).stream(),
                        committed ? BlockFacility.commitments(market, other).stream() : Stream.empty())
                .sorted(Comparator.comparing(Part::price, other.bestFirst()));
    }

    /** GEN-5: the order matches from where it stands, each part at that part's price. */
    void runInPlace() {
        rule = Rule.GEN_5;
        selfTrades.cancelMarketMakersOwn();
        takeAtWorkingPrice(new Part(order, false));
        takeAtWorkingPrice(new Part(order, true));
    }

    private void takeAtWorkingPrice(Part part) {
        boolean going = true;
        while (going && part.qty() > 0) {

            going = part.price() != ABSENT && !failsTest(part.price()) && takeNext(part, part.price());
        }
    }

    /** Deals with the first resting part in rank, and tells whether it was within reach. */
    private boolean takeNext(Part taker, long limit) {
        Part resting = ranked().findFirst().orElse(null);
        if (resting == null || !direction.reaches(limit, resting.price())) {
            return false;
        }
        boolean atOwnMidpoint = order.type == OrderType.MPL && resting.order().type != OrderType.MPL;
        long price = atOwnMidpoint ? limit : resting.price();
        if (!sweep && !direction.reaches(market.bestAway(direction.opposite()), price)) {
            return false;
        }
        if (market.commitments.contains(resting.order())) {
            Fill.take(market, taker, resting, price, Math.min(taker.qty(), resting.qty()), BookKind.CCS, Rule.BLK_8);
        } else if (order.type == OrderType.PNP_LIGHT && !resting.isDisplayed()) {
            market.cancel(order, order.qty, CancelReason.WOULD_LOCK, Rule.ORD_5);
        } else if (!selfTrades.prevent(resting.order()) && !allocation.applyAt(price, taker)) {
            Fill.take(
                    market,
                    taker,
                    resting,
                    price,
                    Math.min(taker.qty(), resting.qty()),
                    BookKind.LIT,
                    allocation.ruleAt(price, rule));
        }
        return true;
    }
}
