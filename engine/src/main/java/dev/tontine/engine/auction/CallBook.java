package dev.tontine.engine.auction;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The orders in one auction that could trade, in fill order, and the price that they make (DAY-3). */
final class CallBook {
    private static final Lane[] UNDISPLAYED = {Lane.MARKET, Lane.HIDDEN, Lane.WAITING};

    final List<Bid> buys;
    final List<Bid> sells;

    /**
     * @param permittedPrice SHO-9's floor for short orders, or {@link Price#NONE}
     * @param sizeOf how many of an order's shares count
     */
    CallBook(Instrument instrument, AuctionKind kind, long permittedPrice, ToIntFunction<Order> sizeOf) {
        List<Order> buyers = undisplayed(instrument.bids, kind);
        List<Order> sellers = undisplayed(instrument.asks, kind);
        long buyersReach = reach(instrument.bids, buyers);
        addDisplayed(instrument.bids, reach(instrument.asks, sellers), buyers);
        addDisplayed(instrument.asks, buyersReach, sellers);
        buys = bidsOf(buyers, permittedPrice, sizeOf);
        sells = bidsOf(sellers, permittedPrice, sizeOf);
        long highestBuy = buys.stream().mapToLong(Bid::limit).max().orElse(Long.MIN_VALUE);
        long lowestSell = sells.stream().mapToLong(Bid::limit).min().orElse(Long.MAX_VALUE);
        buys.removeIf(buy -> buy.limit < lowestSell);
        sells.removeIf(sell -> sell.limit > highestBuy);
        buys.sort(Comparator.<Bid>comparingLong(buy -> -buy.limit).thenComparing(Bid::order, OrderList.BY_TIME));
        sells.sort(Comparator.comparingLong(Bid::limit).thenComparing(Bid::order, OrderList.BY_TIME));
    }

    /** The auction's outcome, which has no price if nothing trades. */
    Outcome uncross(Instrument instrument) {
        long lastPrice = instrument.referencePrice();
        long reference = lastPrice - lastPrice % instrument.tickAt(lastPrice);
        TreeSet<Long> prices = new TreeSet<>(List.of(reference));
        Stream.concat(buys.stream(), sells.stream()).forEach(bid -> prices.add(bid.limit));
        prices.removeAll(List.of(Price.NONE, Price.FLOOR, Price.CEILING));
        Depth demand = new Depth(instrument.bids, buys);
        Depth supply = new Depth(instrument.asks, sells);
        return prices.stream()
                .map(price -> outcomeAt(price, demand, supply))
                .filter(outcome -> outcome.qty > 0)
                .min(Comparator.<Outcome>comparingLong(outcome -> -outcome.qty)
                        .thenComparing(Outcome::leavesBetterLimit)
                        .thenComparingLong(outcome -> Math.abs(outcome.price - reference))
                        .thenComparingLong(Outcome::price))
                .orElse(new Outcome(Price.NONE, 0, 0, false));
    }

    private static Outcome outcomeAt(long price, Depth demand, Depth supply) {
        long buying = demand.atOrBetter(price);
        long selling = supply.atOrBetter(price);
        long qty = Math.min(buying, selling);
        boolean leavesBetter = demand.leavesBetterLimit(price, qty) || supply.leavesBetterLimit(price, qty);
        return new Outcome(price, qty, buying - selling, leavesBetter);
    }

    private static List<Order> undisplayed(BookSide side, AuctionKind kind) {
        List<Order> orders = new ArrayList<>();
        for (Lane lane : UNDISPLAYED) {
            side.collect(lane, orders);
        }
        orders.removeIf(order -> !kind.takesIn(order));
        return orders;
    }

    /** The furthest that any order on a side could go. A displayed order never goes beyond its price. */
    private static long reach(BookSide side, List<Order> undisplayed) {
        return undisplayed.stream().mapToLong(order -> order.limit).reduce(side.displayed.firstPrice(), side::better);
    }

    /** Only those that the other side reaches, so that a deep book that does not cross costs nothing. */
    private static void addDisplayed(BookSide side, long otherReach, List<Order> orders) {
        Entry entry = otherReach == Price.NONE ? null : side.displayed.first();
        for (; entry != null && side.isWithin(entry.price, otherReach); entry = side.after(entry)) {
            orders.add(entry.order);
        }
    }

    private static List<Bid> bidsOf(List<Order> orders, long floor, ToIntFunction<Order> sizeOf) {
        List<Bid> bids = new ArrayList<>();
        for (Order order : orders) {
            int qty = sizeOf.applyAsInt(order);
            if (qty > 0) {
                bids.add(new Bid(order, order.isShort() ? Math.max(order.limit, floor) : order.limit, qty));
            }
        }
        return bids;
    }

    /** One order's part in the auction, on either side. */
    record Bid(Order order, long limit, int qty) {}

    /** What trading at a price would do. A positive imbalance is to buy. */
    record Outcome(long price, long qty, long imbalance, boolean leavesBetterLimit) {}

    /** Running totals down one side. */
    private static final class Depth {
        private final boolean buy;
        private final TreeMap<Long, Long> totalThrough;
        private final long marketQty;

        Depth(BookSide side, List<Bid> bestFirst) {
            buy = side.buy;
            totalThrough = new TreeMap<>(buy ? Comparator.<Long>reverseOrder() : Comparator.<Long>naturalOrder());
            long total = 0;
            for (Bid bid : bestFirst) {
                total += bid.qty;
                totalThrough.put(bid.limit, total);
            }
            marketQty = totalThrough.getOrDefault(buy ? Price.CEILING : Price.FLOOR, 0L);
        }

        long atOrBetter(long price) {
            Map.Entry<Long, Long> level = totalThrough.floorEntry(price);
            return level == null ? 0 : level.getValue();
        }

        boolean leavesBetterLimit(long price, long tradedQty) {
            long better = atOrBetter(buy ? price + 1 : price - 1);
            return better > marketQty && better > tradedQty;
        }
    }
}
