package dev.tontine.importers.orders;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Orders that a feed shows in a crossed book, as before an auction. Entering them would make them trade. */
final class HeldBack {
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

    /** Those that no longer cross a book, by id. It looks no further than the first of each side that does. */
    List<FeedOrder> clearOf(FeedBook book) {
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
