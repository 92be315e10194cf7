package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import java.util.Comparator;

/** ORD-16. */
final class Stops {
    private Stops() {}

    static void onTrade(Market market, long price, int qty) {
        for (Order order : market.orders) {
            boolean reached =
                    order.place == Order.Place.STOP && !order.direction().isBetter(order.stop, price);
            order.elected |= reached && qty >= market.lot;
        }
    }

    static void enterElected(Venue venue) {
        venue.live().filter(it -> !it.market().isContinuousCore()).forEach(it -> it.order().elected = false);
        while (true) {
            Venue.Located oldest = venue.live()
                    .filter(it -> it.order().elected)
                    .min(Comparator.comparingLong(it -> it.order().time))
                    .orElse(null);
            if (oldest == null) {
                return;
            }
            enter(oldest.market(), oldest.order());
            Settling.settle(oldest.market());
        }
    }

    private static void enter(Market market, Order order) {
        order.elected = false;
        order.stop = ABSENT;
        order.leaveBook();
        Incoming.stamp(market, order);
        market.events().elected(market, order);
        if (order.type == OrderType.MARKET
                && market.nationalBest(order.direction().opposite()) == ABSENT) {
            market.cancel(order, order.qty, CancelReason.NO_MARKET, Rule.ORD_16);
        } else {
            Incoming.enter(market, order, false);
        }
    }
}
