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
import java.util.stream.Stream;

/** The orders in one auction that could trade, in fill order (DAY-3). */
final class CallBook {
    private static final Lane[] UNRANKED = {Lane.MARKET, Lane.HIDDEN, Lane.WAITING, Lane.SHORT_ABOVE_LIMIT};

    final List<Participant> buys;
    final List<Participant> sells;

    /** The Permitted Price is SHO-9's floor for short orders, or {@link Price#NONE}. */
    CallBook(Instrument instrument, AuctionKind kind, long permittedPrice) {
        List<Order> buyers = unranked(instrument.bids, kind);
        List<Order> sellers = unranked(instrument.asks, kind);
        long buyersReach = reach(instrument.bids, buyers);
        addDisplayed(instrument.bids, reach(instrument.asks, sellers), buyers);
        addDisplayed(instrument.asks, buyersReach, sellers);
        buys = participantsOf(buyers, permittedPrice);
        sells = participantsOf(sellers, permittedPrice);
        long highestBuy = buys.stream().mapToLong(Participant::limit).max().orElse(Long.MIN_VALUE);
        long lowestSell = sells.stream().mapToLong(Participant::limit).min().orElse(Long.MAX_VALUE);
        buys.removeIf(buy -> buy.limit < lowestSell);
        sells.removeIf(sell -> sell.limit > highestBuy);
        buys.sort(Comparator.<Participant>comparingLong(buy -> -buy.limit)
                .thenComparing(Participant::order, OrderList.BY_TIME));
        sells.sort(Comparator.comparingLong(Participant::limit).thenComparing(Participant::order, OrderList.BY_TIME));
    }

    AuctionPrice uncross(Instrument instrument) {
        return AuctionPrice.of(instrument, buys, sells);
    }

    /** SHO-9: the limit that an order has in an auction. */
    static long limitOf(Order order, long permittedPrice) {
        return order.isShort() ? Math.max(order.limit, permittedPrice) : order.limit;
    }

    /** The orders on a side that take part with a limit beyond a price. */
    static Stream<Order> beyond(BookSide side, long price, AuctionKind kind, long permittedPrice) {
        List<Order> orders = unranked(side, kind);
        addDisplayed(side, price, orders);
        return orders.stream().filter(order -> side.isBetter(limitOf(order, permittedPrice), price));
    }

    /**
     * The orders whose limit is not their displayed price: the undisplayed, and any held back by a band or the price
     * test.
     */
    private static List<Order> unranked(BookSide side, AuctionKind kind) {
        List<Order> orders = new ArrayList<>();
        for (Lane lane : UNRANKED) {
            side.collect(lane, orders);
        }
        addDisplayed(side, side.band(), orders);
        orders.removeIf(order -> !kind.takesIn(order));
        return orders;
    }

    /** The most aggressive limit on a side. A displayed order that is not among the unranked is priced at its limit. */
    private static long reach(BookSide side, List<Order> unranked) {
        return unranked.stream().mapToLong(order -> order.limit).reduce(side.displayed.firstPrice(), side::better);
    }

    /**
     * Adds only the displayed orders that the other side reaches, so that a deep book that does not cross costs
     * nothing.
     */
    private static void addDisplayed(BookSide side, long otherReach, List<Order> orders) {
        Entry entry = otherReach == Price.NONE ? null : side.displayed.first();
        for (; entry != null && side.isWithin(entry.price, otherReach); entry = side.after(entry)) {
            orders.add(entry.order);
        }
    }

    private static List<Participant> participantsOf(List<Order> orders, long permittedPrice) {
        List<Participant> participants = new ArrayList<>();
        orders.stream()
                .distinct()
                .forEachOrdered(order ->
                        participants.add(new Participant(order, limitOf(order, permittedPrice), order.here())));
        return participants;
    }

    /** One order's part in the auction, on either side. */
    record Participant(Order order, long limit, long qty) implements Interest {}
}
