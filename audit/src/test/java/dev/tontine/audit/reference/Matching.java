package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;

/** One order's way through the other side of the lit book. */
final class Matching {
    private final Market market;
    private final Order order;
    private final Direction direction;
    private final boolean sweep;
    private final Allocation allocation;
    private final SelfTrades selfTrades;
    private Rule rule = Rule.GEN_4;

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
        if (order.type == OrderType.MPL) {
            order.price = WorkingPrices.midpoint(market, order);
            takeAtWorkingPrice(whole);
            return;
        }
        boolean routable = (order.type == OrderType.LIMIT || order.type == OrderType.MARKET) && !order.isImmediate();
        while (order.qty > 0) {
            long limit = WorkingPrices.limitUnderTest(market, order);
            if (!takeNext(whole, limit) && !(routable && Routing.routeNext(market, order, limit))) {
                return;
            }
        }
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
            boolean failsTest =
                    order.type == OrderType.MPL && market.test.covers(order) && part.price() <= market.test.bid();
            going = part.price() != ABSENT && !failsTest && takeNext(part, part.price());
        }
    }

    /** Deals with the first resting part in rank, and tells whether it was within reach. */
    private boolean takeNext(Part taker, long limit) {
        Part resting = market.lit(direction.opposite()).stream().findFirst().orElse(null);
        if (resting == null || !direction.reaches(limit, resting.price())) {
            return false;
        }
        boolean atOwnMidpoint = order.type == OrderType.MPL && resting.order().type != OrderType.MPL;
        long price = atOwnMidpoint ? limit : resting.price();
        if (!sweep && !direction.reaches(market.bestAway(direction.opposite()), price)) {
            return false;
        }
        if (order.type == OrderType.PNP_LIGHT && !resting.isDisplayed()) {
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
