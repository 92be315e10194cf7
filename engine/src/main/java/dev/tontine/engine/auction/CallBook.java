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

/** The orders in one auction that could trade, in fill order (DAY-3). */
final class CallBook {
    private static final Lane[] UNDISPLAYED = {Lane.MARKET, Lane.HIDDEN, Lane.WAITING};

    final List<Bid> buys;
    final List<Bid> sells;

    /** The Permitted Price is SHO-9's floor for short orders, or {@link Price#NONE}. */
    CallBook(Instrument instrument, AuctionKind kind, long permittedPrice) {
        List<Order> buyers = undisplayed(instrument.bids, kind);
        List<Order> sellers = undisplayed(instrument.asks, kind);
        long buyersReach = reach(instrument.bids, buyers);
        addDisplayed(instrument.bids, reach(instrument.asks, sellers), buyers);
        addDisplayed(instrument.asks, buyersReach, sellers);
        buys = bidsOf(buyers, permittedPrice);
        sells = bidsOf(sellers, permittedPrice);
        long highestBuy = buys.stream().mapToLong(Bid::limit).max().orElse(Long.MIN_VALUE);
        long lowestSell = sells.stream().mapToLong(Bid::limit).min().orElse(Long.MAX_VALUE);
        buys.removeIf(buy -> buy.limit < lowestSell);
        sells.removeIf(sell -> sell.limit > highestBuy);
        buys.sort(Comparator.<Bid>comparingLong(buy -> -buy.limit).thenComparing(Bid::order, OrderList.BY_TIME));
        sells.sort(Comparator.comparingLong(Bid::limit).thenComparing(Bid::order, OrderList.BY_TIME));
    }

    AuctionPrice uncross(Instrument instrument) {
        return AuctionPrice.of(instrument, buys, sells);
    }

    /** SHO-9: the limit that an order has in an auction. */
    static long limitOf(Order order, long permittedPrice) {
        return order.isShort() ? Math.max(order.limit, permittedPrice) : order.limit;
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

    private static List<Bid> bidsOf(List<Order> orders, long permittedPrice) {
        List<Bid> bids = new ArrayList<>();
        orders.forEach(order -> bids.add(new Bid(order, limitOf(order, permittedPrice), order.here())));
        return bids;
    }

    /** One order's part in the auction, on either side. */
    record Bid(Order order, long limit, long qty) implements Interest {}
}
