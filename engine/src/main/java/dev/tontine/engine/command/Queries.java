package dev.tontine.engine.command;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.RankWalk;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.InterestEvents;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands that only ask. A login that belongs to a firm is told of that firm's orders alone. */
final class Queries {
    private final Command command;
    private final Venue venue;
    private final InterestEvents events;
    private final RankWalk walk = new RankWalk();

    Queries(Command command, Rules rules) {
        this.command = command;
        venue = rules.venue;
        events = rules.events.interest;
    }

    @Nullable
    Rejection book() {
        Instrument instrument = command.instrument();
        if (instrument == null) {
            return Rejection.UNKNOWN_SYMBOL;
        }
        List<Order> orders = new ArrayList<>();
        collectLit(instrument.bids, orders);
        collectLit(instrument.asks, orders);
        instrument.bids.collect(Lane.BLOCK, orders);
        instrument.asks.collect(Lane.BLOCK, orders);
        Name firm = command.boundFirm();
        for (Order order : orders) {
            if (firm.isEmpty() || order.firm.name.equals(firm)) {
                events.resting(order);
            }
        }
        return null;
    }

    @Nullable
    Rejection orders() {
        Firm firm = command.firm();
        if (firm == null && command.namesFirm()) {
            return Refusals.UNKNOWN_FIRM;
        }
        venue.orders.view(
                order -> (firm == null || order.firm == firm) && !order.isIn(Lane.COMMITMENTS), events::openOrder);
        return null;
    }

    /** In rank order, then those with no working price by time. */
    private void collectLit(BookSide side, List<Order> orders) {
        for (Entry entry = walk.start(side); entry != null; entry = walk.next()) {
            if (!entry.isReserve()) {
                orders.add(entry.order);
            }
        }
        int priced = orders.size();
        side.collect(Lane.UNPRICED, orders);
        side.collect(Lane.WAITING, orders);
        orders.subList(priced, orders.size()).sort(OrderList.BY_TIME);
    }
}
