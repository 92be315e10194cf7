package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.text.Name;
import java.util.HashMap;
import java.util.Map;

/** One side of the away venues' quotes in an instrument. There are few venues, so it scans them. */
final class AwaySide {
    /** {@code left} is the size that has not been routed to. */
    private record Quoted(long price, int left) {}

    private final boolean buy;
    private final Map<Name, Quoted> byVenue = new HashMap<>();
    private long band = ABSENT;
    private long best = ABSENT;
    private long bestAsSent = ABSENT;

    AwaySide(boolean buy) {
        this.buy = buy;
    }

    long best() {
        return best;
    }

    /** The best price as quoted, even if all its size has been routed to (SHO-5). */
    long bestAsSent() {
        return bestAsSent;
    }

    long qtyBetterThan(long price) {
        return byVenue.values().stream()
                .filter(quoted -> exists(quoted) && BookSide.isBetter(buy, quoted.price, price))
                .mapToLong(Quoted::left)
                .sum();
    }

    void quote(Name venue, long price, int qty) {
        byVenue.put(venue, new Quoted(qty > 0 ? price : ABSENT, qty));
        findBest();
    }

    void route(Name venue, int qty) {
        byVenue.computeIfPresent(venue, (name, quoted) -> new Quoted(quoted.price, Math.max(0, quoted.left - qty)));
        findBest();
    }

    void setBand(long price) {
        band = price;
        findBest();
    }

    /** Drops the quotes that no longer fit an equity's round lot or tick. */
    void dropInvalidQuotes(Market market) {
        byVenue.values()
                .removeIf(quoted -> quoted.left < market.lot || quoted.price % market.tickAt(quoted.price) != 0);
        findBest();
    }

    void clear() {
        byVenue.clear();
        findBest();
    }

    /** A quote beyond the price band is ignored (LULD-2). */
    private boolean exists(Quoted quoted) {
        return band == ABSENT || !BookSide.isBetter(buy, quoted.price, band);
    }

    private void findBest() {
        best = ABSENT;
        bestAsSent = ABSENT;
        for (Quoted quoted : byVenue.values()) {
            if (!exists(quoted)) {
                continue;
            }
            if (BookSide.isBetter(buy, quoted.price, bestAsSent)) {
                bestAsSent = quoted.price;
            }
            if (quoted.left > 0 && BookSide.isBetter(buy, quoted.price, best)) {
                best = quoted.price;
            }
        }
    }
}
