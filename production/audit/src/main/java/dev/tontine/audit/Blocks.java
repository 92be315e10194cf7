package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks block orders' minimums, and that they rank behind the lit book (BLK-1 to BLK-6). */
final class Blocks {
    private final Findings findings;

    Blocks(Findings findings) {
        this.findings = findings;
    }

    /** Called before a taker routes, is presented or trades. The first time, a block order must have its minimum. */
    void onAction(TakerTurn turn) {
        Order order = turn.order;
        if (order.type == OrderType.BLOCK && turn.countedPrices == null) {
            turn.countedPrices = new HashSet<>();
            long counted = count(order, turn.countedPrices);
            findings.require(
                    counted >= order.minimum(),
                    Check.BLOCK_MINIMUM,
                    Rule.BLK_2,
                    order,
                    () -> "started with " + counted + " shares counted towards its minimum of " + order.minimum());
        }
    }

    void onTradeWithBlock(TakerTurn turn, Part resting) {
        Order taker = turn.order;
        Set<Long> counted = Objects.requireNonNullElse(turn.countedPrices, Set.of());
        findings.require(
                resting.order.minimum() <= taker.qty,
                Check.BLOCK_MINIMUM,
                Rule.BLK_5,
                resting.order,
                () -> "has a minimum of " + resting.order.minimum() + ", but traded with a remainder of " + taker.qty);
        boolean first = taker.otherSide().blocks.headSet(resting).stream()
                .allMatch(ahead -> ahead.order.minimum() > taker.qty || !counted.contains(ahead.price));
        findings.require(
                first && counted.contains(resting.price),
                Check.PRIORITY,
                Rule.BLK_1,
                resting.order,
                () -> "traded out of its turn in the walk of order " + taker.key);
        requireLitFirst(taker, resting.price, Rule.BLK_5);
    }

    void onTradeWithCommitment(Order taker, long price, int qty) {
        Map<Long, Integer> commitments = taker.otherSide().commitments;
        int committed = commitments.getOrDefault(price, 0);
        findings.require(
                qty <= committed,
                Check.CONSERVATION,
                Rule.BLK_6,
                taker,
                () -> "took " + qty + " shares at " + format(price) + " from a commitment of " + committed);
        commitments.compute(price, (key, old) -> qty < committed ? committed - qty : null);
        requireLitFirst(taker, price, Rule.BLK_6);
    }

    private void requireLitFirst(Order taker, long price, Rule rule) {
        long lit = taker.otherSide().bestPrice();
        findings.require(
                taker.otherSide().isBetter(price, lit),
                Check.PRIORITY,
                rule,
                taker,
                () -> "traded in the dark at " + format(price) + " while a lit order worked at " + format(lit));
    }

    /** The shares that count towards a block order's minimum (BLK-2, BLK-3). It looks no deeper than the order's size. */
    private static long count(Order order, Set<Long> prices) {
        BookSide other = order.otherSide();
        Part lit = other.best();
        Part dark = other.blocks.isEmpty() ? null : other.blocks.first();
        long worstPrice = ABSENT;
        long counted = 0;
        while (counted < order.qty) {
            boolean takesDark = dark != null && (lit == null || other.isBetter(dark.price, lit.price));
            Part part = takesDark ? dark : lit;
            if (part == null || !isWithinReach(order, part.price)) {
                break;
            }
            if (!takesDark || part.order.minimum() <= order.qty - counted) {
                counted += part.qty;
                worstPrice = part.price;
                prices.add(part.price);
            }
            if (takesDark) {
                dark = other.blocks.higher(part);
            } else {
                lit = other.lit.higher(part);
            }
        }
        return counted > 0 && order.countsAwayQuotes ? counted + other.away.qtyBetterThan(worstPrice) : counted;
    }

    private static boolean isWithinReach(Order order, long price) {
        Market market = order.market;
        boolean repriced = order.side == Side.SHORT
                && order.limit <= market.testBid()
                && !market.asks.isBeyondBand(market.testBid());
        return order.allows(price)
                && !order.ownSide().isBeyondBand(price)
                && (!repriced || price >= market.permittedAbove(market.testBid()));
    }
}
