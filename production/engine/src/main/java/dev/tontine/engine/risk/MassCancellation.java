package dev.tontine.engine.risk;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** RSK-8 to RSK-10: takes many orders out at once, in time order, and lets nothing move or trade until all are gone. */
public final class MassCancellation {
    private final Venue venue;
    private final Cancels cancels;
    private final Commitments commitments;
    private final RestingOrders restingOrders;

    public MassCancellation(Venue venue, Cancels cancels, Commitments commitments, RestingOrders restingOrders) {
        this.venue = venue;
        this.cancels = cancels;
        this.commitments = commitments;
        this.restingOrders = restingOrders;
    }

    /** Cancels the chosen orders of some firms. It reads no other firm's. */
    public void cancel(List<Firm> firms, Predicate<Order> chosen, CancelReason reason, Rule rule) {
        List<Instrument> touched = new ArrayList<>();
        BitSet isTouched = new BitSet();
        venue.orders.forEachOf(firms, chosen, order -> {
            if (!isTouched.get(order.instrument.index)) {
                isTouched.set(order.instrument.index);
                touched.add(order.instrument);
            }
            if (order.isIn(Lane.COMMITMENTS)) {
                commitments.remove(order);
            } else {
                cancels.cancelAll(order, reason, rule);
            }
        });
        touched.forEach(restingOrders::repriceAndMatch);
    }
}
