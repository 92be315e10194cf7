package dev.tontine.importers.orders;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One symbol's orders, as the script so far has left them in the engine: by price, then by id. */
final class FeedBook {
    final String symbol;

    final CrossedOrders heldBack = new CrossedOrders();

    boolean halted;

    private final NavigableMap<Long, NavigableMap<Long, FeedOrder>> bids = new TreeMap<>();
    private final NavigableMap<Long, NavigableMap<Long, FeedOrder>> asks = new TreeMap<>();

    FeedBook(String symbol) {
        this.symbol = symbol;
    }

    void add(FeedOrder order) {
        side(order.buy).computeIfAbsent(order.rank(), rank -> new TreeMap<>()).put(order.id, order);
    }

    void remove(FeedOrder order) {
        side(order.buy).computeIfPresent(order.rank(), (rank, level) -> {
            level.remove(order.id);
            return level.isEmpty() ? null : level;
        });
    }

    /** The orders at an order's price whose ids are not below its own. */
    List<FeedOrder> queueFrom(FeedOrder order) {
        NavigableMap<Long, FeedOrder> level = side(order.buy).get(order.rank());
        return level == null ? List.of() : List.copyOf(level.tailMap(order.id).values());
    }

    /** The orders on an order's side that rank before it. */
    List<FeedOrder> ahead(FeedOrder order) {
        return side(order.buy).headMap(order.rank(), true).values().stream()
                .flatMap(level -> level.values().stream())
                .takeWhile(other -> other.id != order.id)
                .toList();
    }

    boolean wouldTrade(FeedOrder order) {
        return side(!order.buy).floorKey(-order.rank()) != null;
    }

    /** The orders on the other side that an order would trade with. */
    List<FeedOrder> crossedBy(FeedOrder order) {
        return side(!order.buy).headMap(-order.rank(), true).values().stream()
                .flatMap(level -> level.values().stream())
                .toList();
    }

    /** The orders at the best price outside a side's top {@code levels} prices. */
    List<FeedOrder> firstBeyondDepth(boolean buy, int levels) {
        Collection<NavigableMap<Long, FeedOrder>> all = side(buy).values();
        return all.size() <= levels
                ? List.of()
                : List.copyOf(
                        all.stream().skip(levels).findFirst().orElseThrow().values());
    }

    /** The shares that an incoming order of some size takes from each order of a side. */
    Map<FeedOrder, Long> fills(boolean buy, long qty) {
        Map<FeedOrder, Long> fills = new LinkedHashMap<>();
        long left = qty;
        for (NavigableMap<Long, FeedOrder> level : side(buy).values()) {
            for (FeedOrder order : level.values()) {
                fills.put(order, Math.min(left, order.openQty));
                left -= order.openQty;
                if (left <= 0) {
                    return fills;
                }
            }
        }
        return fills;
    }

    private NavigableMap<Long, NavigableMap<Long, FeedOrder>> side(boolean buy) {
        return buy ? bids : asks;
    }
}
