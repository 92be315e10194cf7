package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;

/** DAY-8 and DAY-9. */
final class Freeze {
    private Freeze() {}

    static void checkChange(Market market, Order order) {
        refuseIf(market.frozen && order.tif == TimeInForce.CLOSE, RejectReason.FROZEN, RejectDetail.NONE, Rule.DAY_9);
    }

    static void checkNew(Market market, Order order) {
        long imbalance = imbalance(market);
        boolean against = order.side == Side.BUY ? imbalance < 0 : imbalance > 0;
        if (!against || order.qty > Math.abs(imbalance)) {
            checkChange(market, order);
        }
    }

    /** As a command ends. */
    static void review(Market market) {
        boolean frozen =
                market.freezeSeconds > 0 && market.venue.timers.timeLeftNs() <= market.freezeSeconds * Timers.SECOND;
        if (frozen && (!market.frozen || market.owesImbalance)) {
            market.events().imbalance(market, imbalance(market));
        }
        market.frozen = frozen;
        market.owesImbalance = false;
    }

    private static long imbalance(Market market) {
        long reference = market.referencePrice();
        long imbalance = 0;
        for (Order order : market.inTimeOrder(order -> order.tif == TimeInForce.CLOSE)) {
            long limit = order.direction().tighter(order.limit, market.test.floor(order));
            if (limit == ABSENT || order.direction().reaches(limit, reference)) {
                imbalance += order.side == Side.BUY ? order.qty : -order.qty;
            }
        }
        return imbalance;
    }
}
