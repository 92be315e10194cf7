package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;

/** Checks a trade at a price beyond the resting order's own (ORD-12). */
final class Discretion {
    private final Findings findings;

    Discretion(Findings findings) {
        this.findings = findings;
    }

    /** Whether a resting order used its discretion. */
    static boolean isUsed(Order resting, long price) {
        return resting.discretion != ABSENT
                && resting.front != null
                && resting.ownSide().isBetter(price, resting.front.price);
    }

    void check(Order taker, Order resting, long price) {
        Market market = resting.market;
        BookSide side = resting.ownSide();
        long farSide = market.nationalBest(resting.otherSide());
        boolean allowed = taker.incoming
                && taker.type != OrderType.MARKET
                && (farSide == ABSENT || !side.isBetter(price, farSide));
        findings.require(
                allowed,
                Check.PRICE,
                Rule.ORD_12,
                resting,
                () -> "used its discretion at " + format(price) + " against order " + taker.key
                        + ", which it may not meet there");
        long floor = market.permittedAbove(market.testBid());
        Order oldest = side.discretionary.stream()
                .map(part -> part.order)
                .filter(order -> order.equals(resting)
                        || ((order.side != Side.SHORT || floor == ABSENT) && order.reaches(price)))
                .findFirst()
                .orElse(resting);
        findings.require(
                oldest.equals(resting) && side.isBetter(price, side.bestPrice()),
                Check.PRIORITY,
                Rule.ORD_12,
                resting,
                () -> "used its discretion at " + format(price) + " ahead of another order");
    }
}
