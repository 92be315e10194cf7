package dev.tontine.importers.orders;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Orders that cross the book in the feed, as before an auction. They are held back, or they would trade. */
final class CrossedOrders {
    private static final Comparator<FeedOrder> BY_ID = Comparator.comparingLong(order -> order.id);
    private static final Comparator<FeedOrder> WORST_FIRST =
            Comparator.comparingLong(FeedOrder::rank).reversed().thenComparing(BY_ID);

    private final NavigableSet<FeedOrder> bids = new TreeSet<>(WORST_FIRST);
    private final NavigableSet<FeedOrder> asks = new TreeSet<>(WORST_FIRST);

    void add(FeedOrder order) {
        sideOf(order).add(order);
    }

    boolean contains(FeedOrder order) {
        return sideOf(order).contains(order);
    }

    void remove(FeedOrder order) {
        sideOf(order).remove(order);
    }

    /** The orders that no longer cross a book, by id. The search of each side ends at the first that still does. */
    List<FeedOrder> noLongerCrossing(FeedBook book) {
        if (bids.isEmpty() && asks.isEmpty()) {
            return List.of();
        }
        Predicate<FeedOrder> clear = order -> !book.wouldTrade(order);
        return Stream.concat(bids.stream().takeWhile(clear), asks.stream().takeWhile(clear))
                .sorted(BY_ID)
                .toList();
    }

    private NavigableSet<FeedOrder> sideOf(FeedOrder order) {
        return order.buy ? bids : asks;
    }
}
