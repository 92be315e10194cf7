package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetBandsDecoder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** LULD-1 and LULD-2. */
final class Bands {
    private Bands() {}

    static void notice(Market market, SetBandsDecoder command) {
        Checks.kind(market, InstrumentKind.EQUITY);
        long reference = command.reference();
        long lower = command.lower();
        long upper = command.upper();
        boolean noTier = command.tier() == SetBandsDecoder.tierNullValue();
        if (reference == ABSENT) {
            check(Checks.isPrice(lower) && Checks.isPrice(upper) && noTier && command.doubled() == Flag.NO);
        } else {
            check(Checks.isPrice(reference)
                    && lower == ABSENT
                    && upper == ABSENT
                    && (noTier || command.tier() == 1 || command.tier() == 2));
            BigDecimal width = width(market, reference, command.tier() == 2)
                    .multiply(BigDecimal.valueOf(command.doubled() == Flag.YES ? 2 : 1));
            lower = nearestPrice(market, BigDecimal.valueOf(reference).subtract(width));
            upper = nearestPrice(market, BigDecimal.valueOf(reference).add(width));
        }
        check(lower < upper);
        Checks.tick(market, lower, RejectDetail.BANDS);
        Checks.tick(market, upper, RejectDetail.BANDS);
        refuseIf(
                market.venue.phase == Phase.CLOSED || market.pause.isOn(),
                RejectReason.NOT_OPEN,
                RejectDetail.NONE,
                Rule.LULD_1);
        market.test.holdBid();
        enter(market, change(market, lower, upper, Rule.LULD_1));
        market.test.releaseBid();
    }

    /** Gives the orders that have left the book. */
    static List<Order> change(Market market, long lower, long upper, Rule rule) {
        List<Order> lit = market.inTimeOrder(order -> order.inBook() && order.type != OrderType.BLOCK);
        Map<Order, Long> before = new HashMap<>();
        lit.forEach(order -> before.put(order, limitOf(market, order)));
        market.lowerBand = lower;
        market.upperBand = upper;
        market.events().bandsSet(market, rule);
        List<Order> moved = lit.stream()
                .filter(order -> before.get(order) != limitOf(market, order))
                .toList();
        moved.forEach(order -> Incoming.queue(market, order, Rule.LULD_2));
        WorkingPrices.recompute(market);
        return moved;
    }

    static List<Order> lapse(Market market) {
        return market.upperBand == ABSENT ? List.of() : change(market, ABSENT, ABSENT, Rule.LULD_1);
    }

    static void enter(Market market, List<Order> moved) {
        if (market.isContinuous()) {
            moved.forEach(order -> Incoming.takeUp(market, order, Rule.LULD_2));
        }
    }

    static long limitOf(Market market, Order order) {
        return order.direction().tighter(order.limit, market.band(order.direction()));
    }

    static BigDecimal percent(long price, int percent) {
        return BigDecimal.valueOf(price * percent, 2);
    }

    static long nearest(BigDecimal exact, long tick) {
        return exact.divide(BigDecimal.valueOf(tick), 0, RoundingMode.HALF_UP).longValue() * tick;
    }

    static long nearestPrice(Market market, BigDecimal exact) {
        long highest = 1_000_000 * DOLLAR - market.tickAt(DOLLAR);
        return Math.max(CENT / 100, Math.min(highest, nearest(exact, market.tickAt(exact.longValue()))));
    }

    private static BigDecimal width(Market market, long reference, boolean secondTier) {
        long close = market.priorClose == ABSENT ? reference : market.priorClose;
        if (close > 3 * DOLLAR) {
            return percent(reference, secondTier ? 10 : 5);
        }
        return close >= 75 * CENT
                ? percent(reference, 20)
                : percent(reference, 75).min(BigDecimal.valueOf(15 * CENT));
    }

    private static void check(boolean sound) {
        invalidIf(!sound, RejectDetail.BANDS, Rule.LULD_1);
    }
}
