package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.OrderType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One side of an instrument, here and away, indexed so that no check has to scan it. */
final class BookSide {
    /** Lit parts that have shares, in rank order (GEN-3). */
    final NavigableSet<Part> lit;

    final NavigableSet<Part> blocks;
    final AwaySide away;
    /** Displayed parts that have discretion, oldest first. */
    final NavigableSet<Part> discretionary = new TreeSet<>(Comparator.comparingLong(part -> part.time));

    /** The capital commitment schedule: sizes by price. */
    final Map<Long, Integer> commitments = new HashMap<>();

    private final boolean buy;
    private final NavigableSet<Part> customers;
    private final NavigableSet<Part> displayed;
    private long band = ABSENT;

    BookSide(boolean buy) {
        this.buy = buy;
        lit = new TreeSet<>(this::compare);
        blocks = new TreeSet<>(this::compare);
        customers = new TreeSet<>(this::compare);
        displayed = new TreeSet<>(this::compare);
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

    /** The best price at which the displayed shares add up to {@code lot}. An order awaiting its refill counts in full. */
    long bestDisplayedPrice(int lot) {
        long shares = 0;
        for (Part part : displayed) {
            shares += part.qty < lot ? part.order.qty : part.qty;
            if (shares >= lot) {
                return part.price;
            }
        }
        return ABSENT;
    }

    void setBand(long price) {
        band = price;
        away.setBand(price);
    }

    boolean isBeyondBand(long price) {
        return band != ABSENT && isBetter(price, band);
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
            displayed.add(part);
        }
        if (part.order.discretion != ABSENT) {
            discretionary.add(part);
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
            displayed.remove(part);
        }
        if (part.order.discretion != ABSENT) {
            discretionary.remove(part);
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
