package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CommitmentReach;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TickTable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The settings of LOT, BLK-8, DAY-9 and DAY-10, as a command gives them. */
record EquitySettings(int lot, TickTable tick, CommitmentReach reach, int freezeSeconds, int collarPercent) {
    private static final int NONE = AmendInstrumentDecoder.lotNullValue();

    boolean anyGiven() {
        return lot != NONE
                || tick != TickTable.NULL_VAL
                || reach != CommitmentReach.NULL_VAL
                || freezeSeconds != NONE
                || collarPercent != NONE;
    }

    void check(Market market) {
        checkRange(lot, 1, 5_000_000);
        checkRange(freezeSeconds, 0, 86_400);
        checkRange(collarPercent, 0, 100);
        invalidIf(
                market.isEquity() ? tick == TickTable.STANDARD || tick == TickTable.ALL_PENNY : anyGiven(),
                RejectDetail.KIND);
    }

    void apply(Market market) {
        market.lot = lot == NONE ? market.lot : lot;
        market.tick = tick == TickTable.NULL_VAL ? market.tick : tick;
        market.commitmentsReachAll =
                reach == CommitmentReach.NULL_VAL ? market.commitmentsReachAll : reach == CommitmentReach.ALL;
        market.freezeSeconds = freezeSeconds == NONE ? market.freezeSeconds : freezeSeconds;
        market.collarPercent = collarPercent == NONE ? market.collarPercent : collarPercent;
    }

    /** Takes out what no longer fits. */
    static void refit(Market market) {
        Predicate<Long> offTick = price -> price != ABSENT && price % market.tickAt(price) != 0;
        for (Order order : market.orders.stream()
                .sorted(Comparator.comparingLong(order -> order.time))
                .toList()) {
            if (order.type == OrderType.MARKET || order.type == OrderType.BLOCK) {
                continue;
            } else if (Stream.of(order.limit, order.discretion, order.stop).anyMatch(offTick)) {
                market.cancelAll(order, CancelReason.EXPIRED, Rule.LOT_2);
            } else if (order.show > 0 && order.show < market.lot) {
                market.cancelAll(order, CancelReason.EXPIRED, Rule.LOT_1);
            }
        }
        market.away.removeIf(side -> side.left < market.lot || offTick.test(side.price));
        BlockFacility.removeCommitments(market, entry -> offTick.test(entry.price));
        // Those that fall short together are refilled in rank order.
        for (Direction direction : Direction.values()) {
            List<Part> ranked = market.lit(direction);
            ranked.stream()
                    .filter(Part::isDisplayed)
                    .forEach(part -> part.order().lastShownTrade = ranked.indexOf(part));
        }
        WorkingPrices.refill(market);
    }

    private static void checkRange(int value, int least, int most) {
        invalidIf(value != NONE && (value < least || value > most), RejectDetail.SETTING);
    }
}
