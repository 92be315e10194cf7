package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TimeInForce;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** DAY-2, DAY-3 and SHO-9: one auction of one instrument. */
final class Auction {
    private final Market market;
    private final TimeInForce waitingFor;
    private final long shortFloor;
    private final List<Order> orders;

    /** {@code waitingFor} is OPEN or CLOSE for an auction of the core session, and DAY for any other. */
    Auction(Market market, TimeInForce waitingFor) {
        this.market = market;
        this.waitingFor = waitingFor;
        this.shortFloor = market.test.auctionFloor();
        this.orders = market.inTimeOrder(order -> switch (order.type) {
            case PL, MPL, PEG_PRIMARY, PEG_MARKET, BLOCK, COMPLEX -> false;
            default -> order.place != Order.Place.STOP && (!order.isForAuction() || order.tif == waitingFor);
        });
    }

    /** {@code restarts} says that continuous trading starts again with this auction. */
    void run(boolean restarts, boolean collared) {
        boolean core = waitingFor != TimeInForce.DAY;
        market.openedForCore |= core;
        long free = price();
        long price = collared ? withinCollar(free) : free;
        long volume = price == ABSENT ? 0 : volumeAt(price);
        market.events()
                .auctionHeld(
                        market,
                        volume == 0 ? ABSENT : price,
                        shortFloor,
                        volume,
                        price == free ? Rule.DAY_2 : Rule.DAY_10);
        int fills = volume == 0 ? 0 : fill(price, core);
        for (int i = 0; core && i < fills; i++) {
            market.test.observe(price);
        }
        for (Order order : orders) {
            boolean beyondCollar = order.direction().isBetter(free, price)
                    && (limit(order) == ABSENT || order.direction().isBetter(limit(order), price));
            if (order.qty > 0 && (order.isForAuction() || beyondCollar)) {
                market.cancelAll(order, CancelReason.AUCTION, order.isForAuction() ? Rule.DAY_2 : Rule.DAY_10);
            }
        }
        WorkingPrices.refill(market);
        if (!market.halted) {
            enterQueue(market, restarts);
        }
        Settling.settle(market);
    }

    static void enterQueue(Market market, boolean restarts) {
        if (restarts) {
            endDisplayedExceptions(market);
        }
        WorkingPrices.recompute(market);
        for (Order order : market.inTimeOrder(order -> order.place == Order.Place.QUEUED && !order.isForAuction())) {
            Incoming.takeUp(market, order, Rule.DAY_2);
        }
    }

    /** DAY-10. */
    private long withinCollar(long price) {
        long reference = market.referencePrice();
        if (price == ABSENT || reference == ABSENT || market.collarPercent == 0) {
            return price;
        }
        long highest = market.roundDown(reference * (100 + market.collarPercent) / 100);
        long lowest = market.roundUp(reference * (100 - market.collarPercent) / 100);
        return price > highest ? highest : Math.max(price, lowest);
    }

    private static void endDisplayedExceptions(Market market) {
        for (Order order : market.inTimeOrder(order -> order.inBook() && order.type != OrderType.BLOCK)) {
            if (market.test.covers(order)) {
                Incoming.queue(market, order, Rule.SHO_9);
            } else if (order.displayed) {
                WorkingPrices.firstDisplay(market, order);
            }
        }
    }

    private long limit(Order order) {
        return order.side == Side.SHORT ? Direction.SELL.tighter(order.limit, shortFloor) : order.limit;
    }

    long price() {
        long reference = market.referencePrice();
        return Stream.concat(orders.stream().map(this::limit), Stream.of(reference))
                .filter(price -> price > 0 && volumeAt(price) > 0)
                .min(Comparator.comparingLong((Long price) -> -volumeAt(price))
                        .thenComparing(this::leavesBetterLimitUnfilled)
                        .thenComparingLong(price -> reference == ABSENT ? 0 : Math.abs(price - reference))
                        .thenComparingLong(price -> price))
                .orElse(ABSENT);
    }

    private long volumeAt(long price) {
        return Math.min(shares(willing(Direction.BUY, price)), shares(willing(Direction.SELL, price)));
    }

    private boolean leavesBetterLimitUnfilled(long price) {
        for (Direction direction : Direction.values()) {
            long left = volumeAt(price);
            for (Order order : willing(direction, price)) {
                left -= order.qty;
                if (left < 0 && limit(order) != ABSENT && limit(order) != price) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The orders that would trade at a price, in the order in which they are filled. */
    private List<Order> willing(Direction direction, long price) {
        return orders.stream()
                .filter(order ->
                        order.qty > 0 && order.direction() == direction && direction.reaches(limit(order), price))
                .sorted(Comparator.comparing((Order order) -> limit(order) != ABSENT)
                        .thenComparing(this::limit, direction.bestFirst()))
                .toList();
    }

    private static long shares(List<Order> orders) {
        return orders.stream().mapToLong(order -> order.qty).sum();
    }

    private int fill(long price, boolean core) {
        int fills = 0;
        while (volumeAt(price) > 0) {
            Order buy = willing(Direction.BUY, price).get(0);
            Order sell = willing(Direction.SELL, price).get(0);
            int qty = Math.min(buy.qty, sell.qty);
            for (Order order : List.of(buy, sell)) {
                order.shown = Math.max(0, order.shown - qty);
                order.qty -= qty;
                order.filled += qty;
            }
            market.print(
                    new Fill(
                            new Part(buy, false),
                            new Part(sell, false),
                            price,
                            qty,
                            Taker.NONE,
                            BookKind.AUCTION,
                            Rule.DAY_3),
                    core);
            fills++;
        }
        return fills;
    }
}
