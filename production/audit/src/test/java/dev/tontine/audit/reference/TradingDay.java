package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TimeInForce;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** DAY-1 and DAY-4 to DAY-6: phases, expiry and busts. */
final class TradingDay {
    private static final Map<Phase, Set<Phase>> NEXT = Map.of(
            Phase.CLOSED, Set.of(Phase.PRE_OPEN, Phase.EARLY, Phase.CORE),
            Phase.PRE_OPEN, Set.of(Phase.EARLY, Phase.CORE),
            Phase.EARLY, Set.of(Phase.CORE),
            Phase.CORE, Set.of(Phase.LATE, Phase.CLOSED),
            Phase.LATE, Set.of(Phase.CLOSED));

    private TradingDay() {}

    static boolean mayEnter(Venue venue, Phase next) {
        return NEXT.get(venue.phase).contains(next);
    }

    static void changePhase(Venue venue, Phase next) {
        Phase before = venue.phase;
        invalidIf(!mayEnter(venue, next), RejectDetail.PHASE, Rule.DAY_1);
        List<Market> wereTrading =
                venue.markets.values().stream().filter(Market::isContinuous).toList();
        venue.day += before == Phase.CLOSED ? 1 : 0;
        venue.phase = next;
        venue.events.phaseChanged(venue);
        if (before == Phase.CLOSED) {
            startDay(venue);
        }
        for (Market market : venue.markets.values()) {
            if (before == Phase.EARLY) {
                Bands.lapse(market);
            }
            if (before == Phase.CORE && market.isEquity() && (!market.halted || market.pause.isOn())) {
                new Auction(market, TimeInForce.CLOSE).run(false, true);
            } else if (before != Phase.CORE && market.isContinuous()) {
                opening(market).run(!wereTrading.contains(market), true);
            }
        }
        if (before == Phase.CORE) {
            expire(
                    venue,
                    it -> List.of(OrderType.BLOCK, OrderType.MARKET, OrderType.COMPLEX)
                            .contains(it.order().type));
        }
        if (next == Phase.CLOSED) {
            endDay(venue);
        }
        if (before == Phase.CORE || before == Phase.LATE) {
            venue.markets.values().stream()
                    .filter(market -> market.upperBand != ABSENT)
                    .forEach(TradingDay::leaveBands);
        }
        venue.markets.values().forEach(Settling::settle);
    }

    static Auction opening(Market market) {
        return new Auction(market, market.venue.phase == Phase.CORE ? TimeInForce.OPEN : TimeInForce.DAY);
    }

    private static void leaveBands(Market market) {
        List<Order> moved = Bands.lapse(market);
        market.pause.end();
        if (Halts.announce(market, Rule.LULD_4) && market.isContinuous()) {
            Auction.enterQueue(market, true);
        } else {
            Bands.enter(market, moved);
        }
        Settling.settle(market);
        Halts.seriesOf(market).forEach(series -> Halts.announce(series, Rule.OPT_10));
    }

    private static void startDay(Venue venue) {
        venue.breakerLevel = 0;
        venue.breakerHalts = false;
        venue.timers.cancel(venue);
        if (endSeries(venue, Instant.EPOCH.plusNanos(venue.nowNs).minus(Duration.ofDays(1)))) {
            expire(venue, it -> it.market().ended);
        }
        for (Market market : venue.markets.values()) {
            long close = market.lastSale(Venue.Print::core);
            market.priorClose = close == ABSENT ? market.priorClose : close;
            market.openedForCore = false;
            market.test.startDay();
            Halts.announce(market, Rule.MWCB_2);
        }
        venue.todaysPrints.clear();
    }

    private static void endDay(Venue venue) {
        endSeries(venue, Instant.EPOCH.plusNanos(venue.nowNs).minus(Duration.ofHours(12)));
        expire(
                venue,
                it -> it.market().ended || (it.order().tif != TimeInForce.GTC && it.order().tif != TimeInForce.GTT));
        for (Market market : venue.markets.values()) {
            market.away.clear();
            market.commitments.clear();
            market.test.endDay();
        }
    }

    /** OPT-9: ends the series that expire on a moment's date or earlier, and tells whether there were any. */
    private static boolean endSeries(Venue venue, Instant moment) {
        int date =
                Integer.parseInt(LocalDate.ofInstant(moment, ZoneOffset.UTC).format(DateTimeFormatter.BASIC_ISO_DATE));
        List<Market> due = venue.markets.values().stream()
                .filter(market -> venue.rulesVersion > 1 && !market.ended && market.expiry > 0 && market.expiry <= date)
                .toList();
        for (Market series : due) {
            series.ended = true;
            Halts.announce(series, Rule.OPT_9);
        }
        return !due.isEmpty();
    }

    private static void expire(Venue venue, Predicate<Venue.Located> which) {
        venue.live()
                .filter(which)
                .sorted(Comparator.comparingLong(it -> it.order().time))
                .toList()
                .forEach(it -> it.market()
                        .cancelAll(it.order(), CancelReason.EXPIRED, it.market().ended ? Rule.OPT_9 : Rule.DAY_4));
    }

    static void tape(Venue venue, TapeTradeDecoder trade) {
        Market market = venue.market(trade.symbol());
        Checks.qty(trade.qty(), 1);
        Checks.price(trade.price());
        venue.events.tapePrinted(trade);
        Stops.onTrade(market, trade.price(), trade.qty());
        if (venue.phase == Phase.CORE) {
            market.test.observe(trade.price());
        }
    }

    static void bust(Venue venue, long number, Rule rule) {
        Venue.Print print = printOf(venue, number, rule);
        venue.todaysPrints.remove(print);
        venue.events.busted(print, rule);
    }

    static void nullify(Venue venue, String firm, long number) {
        venue.checkFirm(firm);
        Venue.Print print = printOf(venue, number, Rule.DAY_6);
        List<String> parties = List.of(print.buyFirm(), print.sellFirm());
        refuseIf(!parties.contains(firm), RejectReason.NOT_ALLOWED, RejectDetail.NOT_A_PARTY, Rule.DAY_6);
        if (venue.askedToNullify.add(number + " " + firm)) {
            venue.events.nullifyAsked(print, firm);
        }
        if (parties.stream().allMatch(party -> venue.askedToNullify.contains(number + " " + party))) {
            bust(venue, number, Rule.DAY_6);
        }
    }

    private static Venue.Print printOf(Venue venue, long number, Rule rule) {
        return venue.todaysPrints.stream()
                .filter(candidate -> candidate.number() == number)
                .findFirst()
                .orElseThrow(() -> new Refusal(RejectReason.INVALID, RejectDetail.TRADE, rule));
    }
}
