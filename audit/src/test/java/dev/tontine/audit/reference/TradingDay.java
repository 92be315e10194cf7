package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TimeInForce;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** DAY-1, DAY-4 and DAY-5: phases, halts, expiry and busts. */
final class TradingDay {
    private static final Map<Phase, Set<Phase>> NEXT = Map.of(
            Phase.CLOSED, Set.of(Phase.PRE_OPEN, Phase.EARLY, Phase.CORE),
            Phase.PRE_OPEN, Set.of(Phase.EARLY, Phase.CORE),
            Phase.EARLY, Set.of(Phase.CORE),
            Phase.CORE, Set.of(Phase.LATE, Phase.CLOSED),
            Phase.LATE, Set.of(Phase.CLOSED));

    private TradingDay() {}

    static void changePhase(Venue venue, Phase next) {
        Phase before = venue.phase;
        invalidIf(!NEXT.get(before).contains(next), RejectDetail.PHASE, Rule.DAY_1);
        List<Market> wereTrading =
                venue.markets.values().stream().filter(Market::isContinuous).toList();
        if (before == Phase.CLOSED) {
            startDay(venue);
        }
        venue.phase = next;
        venue.events.phaseChanged(venue);

        for (Market market : venue.markets.values()) {
            if (before == Phase.CORE && market.isEquity() && !market.halted) {
                new Auction(market, TimeInForce.CLOSE).run(false);
            } else if (before != Phase.CORE && market.isContinuous()) {
                open(market, !wereTrading.contains(market));
            }
        }
        if (before == Phase.CORE) {
            expire(venue, order -> order.type == OrderType.BLOCK || order.type == OrderType.MARKET);
        }
        if (next == Phase.CLOSED) {
            expire(venue, order -> order.tif != TimeInForce.GTC);
            for (Market market : venue.markets.values()) {
                market.away.clear();
                market.commitments.clear();
                market.test.endDay();
            }
        }
    }

    private static void startDay(Venue venue) {
        for (Market market : venue.markets.values()) {
            long close = market.lastSale(Venue.Print::core);
            market.priorClose = close == ABSENT ? market.priorClose : close;
            market.openedForCore = false;
            market.test.startDay();
        }
        venue.todaysPrints.clear();
        venue.day++;
    }

    private static void open(Market market, boolean restarts) {
        new Auction(market, market.venue.phase == Phase.CORE ? TimeInForce.OPEN : TimeInForce.DAY).run(restarts);
    }

    private static void expire(Venue venue, Predicate<Order> which) {
        venue.live()
                .filter(it -> which.test(it.order()))
                .sorted(Comparator.comparingLong(it -> it.order().time))
                .toList()
                .forEach(it -> it.market().cancelAll(it.order(), CancelReason.EXPIRED, Rule.DAY_4));
    }

    static void setHalted(Market market, boolean halted) {
        invalidIf(market.halted == halted, RejectDetail.HALT, Rule.DAY_1);
        market.halted = halted;
        market.events().haltChanged(market);
        if (market.isContinuous()) {
            open(market, true);
        }
    }

    static void tape(Venue venue, TapeTradeDecoder trade) {
        Market market = venue.market(trade.symbol());
        Checks.qty(trade.qty(), 1);
        Checks.price(trade.price());
        venue.events.tapePrinted(trade);
        if (venue.phase == Phase.CORE) {
            market.test.observe(trade.price());
        }
    }

    static void bust(Venue venue, long number) {
        Venue.Print print = venue.todaysPrints.stream()
                .filter(candidate -> candidate.number() == number)
                .findFirst()
                .orElseThrow(() -> new Refusal(RejectReason.INVALID, RejectDetail.TRADE, Rule.DAY_5));
        venue.todaysPrints.remove(print);
        venue.events.busted(print);
    }
}
