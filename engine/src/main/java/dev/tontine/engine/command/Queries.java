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
import java.util.function.Consumer;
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
        Name firm = command.boundFirm();
        Consumer<Order> report = order -> {
            if (firm.isEmpty() || order.firm.name.equals(firm)) {
                events.resting(order);
            }
        };
        viewLit(instrument.bids, report);
        viewLit(instrument.asks, report);
        List<Order> blocks = new ArrayList<>();
        instrument.bids.collect(Lane.BLOCK, blocks);
        instrument.asks.collect(Lane.BLOCK, blocks);
        blocks.forEach(report);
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
    private void viewLit(BookSide side, Consumer<Order> action) {
        if (side.occupied(BookSide.UNDISPLAYED) == 0) {
            side.displayed.view(action);
        } else {
            for (Entry entry = walk.start(side); entry != null; entry = walk.next()) {
                if (!entry.isReserve()) {
                    action.accept(entry.order);
                }
            }
        }
        List<Order> unpriced = new ArrayList<>();
        side.collect(Lane.UNPRICED, unpriced);
        side.collect(Lane.WAITING, unpriced);
        unpriced.sort(OrderList.BY_TIME);
        unpriced.forEach(action);
    }
}
