package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;

import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import java.util.stream.Stream;

/** An operator's halts, MWCB and OPT-10. */
final class Halts {
    private Halts() {}

    static void byOperator(Market market, boolean halted) {
        invalidIf(market.haltedByOperator == halted, RejectDetail.HALT, Rule.DAY_1);
        market.haltedByOperator = halted;
        market.pause.end();
        if (hasCause(market) == market.halted) {
            market.events().haltChanged(market, Rule.DAY_1);
        }
        followWithSeries(market, Rule.DAY_1);
    }

    static void breaker(Venue venue, int level) {
        invalidIf(level <= venue.breakerLevel || level > 3, RejectDetail.LEVEL, Rule.MWCB_1);
        refuseIf(venue.phase != Phase.CORE, RejectReason.NOT_OPEN, RejectDetail.NONE, Rule.MWCB_1);
        venue.breakerLevel = level;
        venue.events.breakerTripped(level);
        if (level == 3) {
            venue.timers.cancel(venue);
        } else if (venue.timers.timeLeftNs() < 35 * Timers.MINUTE) {
            return;
        } else {
            venue.timers.set(venue, venue.nowNs + 15 * Timers.MINUTE, () -> setBreaker(venue, false));
        }
        venue.markets.values().forEach(market -> market.pause.end());
        setBreaker(venue, true);
    }

    static void followWithSeries(Market market, Rule rule) {
        follow(market, rule);
        seriesOf(market)
                .filter(series -> hasCause(series) != series.halted)
                .forEach(series -> follow(series, Rule.OPT_10));
    }

    static Stream<Market> seriesOf(Market equity) {
        return equity.venue.markets.values().stream()
                .filter(series -> equity.isEquity() && series.underlying.equals(equity.symbol));
    }

    /** Tells whether it has just ceased to be halted. */
    static boolean announce(Market market, Rule rule) {
        if (hasCause(market) == market.halted) {
            return false;
        }
        market.halted = !market.halted;
        market.events().haltChanged(market, rule);
        return !market.halted;
    }

    private static void setBreaker(Venue venue, boolean halts) {
        venue.breakerHalts = halts;
        venue.markets.values().forEach(market -> follow(market, Rule.MWCB_2));
    }

    private static void follow(Market market, Rule rule) {
        if (announce(market, rule) && market.isContinuous()) {
            TradingDay.opening(market).run(true, false);
        }
        Settling.settle(market);
    }

    private static boolean hasCause(Market market) {
        Venue venue = market.venue;
        Market underlying = venue.markets.get(market.underlying);
        boolean follows = venue.rulesVersion > 1 && underlying != null && underlying.isEquity();
        return isStopped(market) || venue.breakerHalts || market.ended || (follows && isStopped(underlying));
    }

    private static boolean isStopped(Market market) {
        return market.haltedByOperator || market.pause.isOn();
    }
}
