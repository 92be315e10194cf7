package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.Side;
import java.util.Comparator;
import java.util.stream.Stream;

/** A side of the book, with the price comparisons that differ between the two. */
enum Direction {
    BUY,
    SELL;

    static Direction of(Side side) {
        return side == Side.BUY ? BUY : SELL;
    }

    Direction opposite() {
        return this == BUY ? SELL : BUY;
    }

    /** Sorts this side's prices best first. */
    Comparator<Long> bestFirst() {
        return this == BUY ? Comparator.reverseOrder() : Comparator.naturalOrder();
    }

    boolean isBetter(long price, long other) {
        return bestFirst().compare(price, other) < 0;
    }

    /** Whether a limit on this side allows a price. An absent limit allows any; an absent price is never reached. */
    boolean reaches(long limit, long price) {
        return price != ABSENT && (limit == ABSENT || !isBetter(price, limit));
    }

    /** The less aggressive of two limits, either of which may be absent. */
    long tighter(long limit, long other) {
        return reaches(limit, other) ? other : limit;
    }

    long best(Stream<Long> prices) {
        return prices.filter(price -> price != ABSENT).min(bestFirst()).orElse(ABSENT);
    }
}
