package dev.tontine.engine.risk;

import dev.tontine.engine.block.Commitments;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.lifecycle.Settlement;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** RSK-8 to RSK-10: takes many orders out at once, in time order, and lets nothing settle until all are gone. */
public final class MassCancellation {
    private final Venue venue;
    private final Cancels cancels;
    private final Commitments commitments;
    private final Settlement settlement;

    public MassCancellation(Venue venue, Cancels cancels, Commitments commitments, Settlement settlement) {
        this.venue = venue;
        this.cancels = cancels;
        this.commitments = commitments;
        this.settlement = settlement;
    }

    public void cancel(Predicate<Order> chosen, CancelReason reason, Rule rule) {
        Stream.Builder<Instrument> touched = Stream.builder();
        venue.orders.forEach(chosen, order -> {
            touched.add(order.instrument);
            if (order.isIn(Lane.COMMITMENTS)) {
                commitments.remove(order);
            } else {
                cancels.cancelAll(order, reason, rule);
            }
        });
        touched.build().distinct().forEachOrdered(settlement::finish);
    }
}
