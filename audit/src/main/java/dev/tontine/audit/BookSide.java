package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.OrderType;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One side of an instrument, here and away, indexed so that no check has to scan it. */
final class BookSide {
    /** Lit parts that have shares, in rank order (GEN-3). */
    final NavigableSet<Part> lit;

    final NavigableSet<Part> blocks;
    final AwaySide away;
    /** The capital commitment schedule: sizes by price. */
    final Map<Long, Integer> commitments = new HashMap<>();

    private final boolean buy;
    private final NavigableSet<Part> customers;
    private final NavigableMap<Long, Integer> displayedCountByPrice = new TreeMap<>();

    BookSide(boolean buy) {
        this.buy = buy;
        lit = new TreeSet<>(this::compare);
        blocks = new TreeSet<>(this::compare);
        customers = new TreeSet<>(this::compare);
        away = new AwaySide(buy);
    }

    /** Whether a price ranks ahead of another on this side. An absent price ranks last. */
    boolean isBetter(long price, long other) {
        return isBetter(buy, price, other);
    }

    static boolean isBetter(boolean buy, long price, long other) {
        return price != ABSENT && (other == ABSENT || (buy ? price > other : price < other));
    }

    long better(long price, long other) {
        return isBetter(price, other) ? price : other;
    }

    @Nullable
    Part best() {
        return lit.isEmpty() ? null : lit.first();
    }

    long bestPrice() {
        return lit.isEmpty() ? ABSENT : lit.first().price;
    }

    /** A used-up shown part counts until it is refilled (GEN-2). */
    long bestDisplayedPrice() {
        if (displayedCountByPrice.isEmpty()) {
            return ABSENT;
        }
        return buy ? displayedCountByPrice.lastKey() : displayedCountByPrice.firstKey();
    }

    /** The first Customer option order in rank, if it is ahead of a part. */
    @Nullable
    Part customerAheadOf(Part part) {
        return customers.isEmpty() || compare(customers.first(), part) >= 0 ? null : customers.first();
    }

    void add(Part part) {
        if (part.qty > 0) {
            bookOf(part).add(part);
            if (part.order.customer) {
                customers.add(part);
            }
        }
        if (part.isDisplayed()) {
            displayedCountByPrice.merge(part.price, 1, Integer::sum);
        }
    }

    void reduce(Part part, int shares) {
        part.qty -= shares;
        if (part.qty == 0) {
            bookOf(part).remove(part);
            customers.remove(part);
        }
    }

    void remove(Part part) {
        reduce(part, part.qty);
        if (part.isDisplayed()) {
            displayedCountByPrice.computeIfPresent(part.price, (price, count) -> count == 1 ? null : count - 1);
        }
    }

    private NavigableSet<Part> bookOf(Part part) {
        return part.order.type == OrderType.BLOCK ? blocks : lit;
    }

    private int compare(Part part, Part other) {
        if (part.price != other.price) {
            return isBetter(part.price, other.price) ? -1 : 1;
        }
        return part.tier != other.tier ? part.tier.compareTo(other.tier) : Long.compare(part.time, other.time);
    }
}
