package dev.tontine.audit.reference;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.SelfTradeReach;

/** STP and OPT-6, for one incoming order. */
final class SelfTrades {
    private final Market market;
    private final Order incoming;
    private boolean hasActed;

    SelfTrades(Market market, Order incoming) {
        this.market = market;
        this.incoming = incoming;
    }

    /** Acts on a resting order that the incoming one has reached, and tells whether it did. */
    boolean prevent(Order resting) {
        if (incoming.stp == SelfTradeMode.NONE
                || resting.stp == SelfTradeMode.NONE
                || !resting.firm.equals(incoming.firm)) {
            return false;
        }
        if (hasActed && market.stpReach == SelfTradeReach.FIRST) {
            cancel(incoming, Rule.STP_6);
            return true;
        }
        hasActed = true;
        switch (incoming.stp) {
            case NEWEST -> cancel(incoming, Rule.STP_2);
            case OLDEST -> cancel(resting, Rule.STP_3);
            case DECREMENT -> {
                int smaller = Math.min(incoming.qty, resting.qty);
                market.cancel(resting, smaller, CancelReason.SELF_TRADE, Rule.STP_4);
                market.cancel(incoming, smaller, CancelReason.SELF_TRADE, Rule.STP_4);
            }
            default -> {
                cancel(resting, Rule.STP_5);
                cancel(incoming, Rule.STP_5);
            }
        }
        return true;
    }

    void cancelMarketMakersOwn() {
        if (market.isEquity() || !market.venue.isMarketMaker(incoming.firm) || !isCovered(incoming)) {
            return;
        }
        market.lit(incoming.direction().opposite()).stream()
                .map(Part::order)
                .distinct()
                .filter(resting -> resting.firm.equals(incoming.firm) && isCovered(resting))
                .filter(resting -> incoming.direction().reaches(incoming.ownLimit(), resting.limit))
                .toList()
                .forEach(resting -> cancel(resting, Rule.OPT_6));
    }

    private boolean isCovered(Order order) {
        return (market.coveredTypes >> order.type.value() & 1) != 0;
    }

    private void cancel(Order order, Rule rule) {
        market.cancelAll(order, CancelReason.SELF_TRADE, rule);
    }
}
