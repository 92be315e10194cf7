package dev.tontine.audit.reference;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** GEN-5: what follows every command. */
final class Settling {
    private static final int MAX_ROUNDS = 10_000;

    private Settling() {}

    static void settle(Market market) {
        WorkingPrices.recompute(market);
        int rounds = 0;
        while (market.isContinuous() && (matchBestPair(market) || wakeBlockOrder(market))) {
            Incoming.finish(market);
            if (++rounds > MAX_ROUNDS) {
                throw new AssertionError("settling does not end in " + market.symbol);
            }
        }
    }

    private static boolean matchBestPair(Market market) {
        List<Part> buys = market.lit(Direction.BUY);
        List<Part> sells = market.lit(Direction.SELL);
        if (buys.isEmpty()
                || sells.isEmpty()
                || buys.get(0).price() < sells.get(0).price()) {
            return false;
        }
        List<Part> makerFirst = Stream.of(buys.get(0), sells.get(0))
                .sorted(Comparator.comparing((Part part) -> part.price() != part.order().priceBeforeCommand)
                        .thenComparingLong(Part::time))
                .toList();
        Order due = makerFirst.get(1).order();
        Order other = makerFirst.get(0).order();
        if (!due.postOnly) {
            return take(market, due, makerFirst.get(0));
        } else if (other.postOnly || !take(market, other, makerFirst.get(1))) {
            market.cancelAll(due, CancelReason.WOULD_LOCK, Rule.ORD_13);
        }
        return true;
    }

    private static boolean take(Market market, Order taker, Part best) {
        if (!taker.direction().reaches(market.bestAway(taker.direction().opposite()), best.price())) {
            return false;
        }
        market.events().retaken(market, taker, true, Rule.GEN_5);
        new Matching(market, taker, false).runInPlace();
        return true;
    }

    private static boolean wakeBlockOrder(Market market) {
        for (Order order : market.inTimeOrder(order -> order.type == OrderType.BLOCK)) {
            if (BlockFacility.wake(market, order)) {
                return true;
            }
        }
        return false;
    }
}
