package dev.tontine.engine.lot;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the orders and quotes that no longer fit an equity's tick or round lot. It runs while the venue is closed.
 */
public final class LotAndTickChange {
    private static final Lane[] WITH_ORDERS = {
        Lane.DISPLAYED, Lane.HIDDEN, Lane.MIDPOINT, Lane.UNPRICED, Lane.WAITING, Lane.STOPS
    };

    private final Venue venue;
    private final Cancels cancels;
    private final Commitments commitments;
    private final Posting posting;
    private final RestingOrders restingOrders;

    public LotAndTickChange(
            Venue venue, Cancels cancels, Commitments commitments, Posting posting, RestingOrders restingOrders) {
        this.venue = venue;
        this.cancels = cancels;
        this.commitments = commitments;
        this.posting = posting;
        this.restingOrders = restingOrders;
    }

    /** To be called once the settings have changed. */
    public void refit(Instrument equity) {
        int lot = equity.settings.lot;
        for (Order order : ordersOf(equity)) {
            if (!equity.isOnTick(order.limit)
                    || !equity.isOnTick(order.discretion())
                    || !equity.isOnTick(order.stop())) {
                cancels.cancelAll(order, CancelReason.EXPIRED, Rule.LOT_2);
            } else if (order.show() > 0 && order.show() < lot) {
                cancels.cancelAll(order, CancelReason.EXPIRED, Rule.LOT_1);
            }
        }
        equity.away.retain((price, qty) -> qty >= lot && equity.isOnTick(price));
        Commitments.all(equity).stream()
                .filter(entry -> !equity.isOnTick(entry.price))
                .forEachOrdered(commitments::remove);
        venue.book.applyLot(equity);
        posting.refill(equity);
        restingOrders.repriceAndMatch(equity);
    }

    private List<Order> ordersOf(Instrument equity) {
        List<Order> orders = new ArrayList<>();
        if (venue.routes.openCount() > 0) {
            // An order whose shares are all away is in no lane.
            venue.orders.forEach(order -> order.instrument == equity && !order.isIn(Lane.COMMITMENTS), orders::add);
        } else {
            for (Lane lane : WITH_ORDERS) {
                equity.bids.collect(lane, orders);
                equity.asks.collect(lane, orders);
            }
            orders.sort(OrderList.BY_TIME);
        }
        orders.removeIf(order -> order.isMarket() || order.isBlock());
        return orders;
    }
}
