package dev.tontine.engine.command;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RankWalk;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.InterestEvents;
import dev.tontine.engine.event.Rejection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The commands that change nothing. A login that belongs to a firm sees only that firm's orders. */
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
        List<Order> orders;
        if (command.boundFirm().isEmpty()) {
            orders = allIn(instrument);
        } else {
            Firm firm = command.firm();
            orders = firm == null ? List.of() : ownIn(instrument, firm);
        }
        orders.forEach(events::resting);
        return null;
    }

    @Nullable
    Rejection orders() {
        Firm firm = command.firm();
        if (firm == null && command.namesFirm()) {
            return Rejects.UNKNOWN_FIRM;
        }
        Predicate<Order> isOrder = order -> !order.isIn(Lane.COMMITMENTS);
        if (firm == null) {
            venue.orders.forEach(isOrder, events::openOrder);
        } else {
            venue.orders.forEachOf(List.of(firm), isOrder, events::openOrder);
        }
        return null;
    }

    /** Lit buys, lit sells, then blocks: each in rank order, then those with no working price by time. */
    private List<Order> allIn(Instrument instrument) {
        List<Order> orders = new ArrayList<>();
        collectLit(instrument.bids, orders);
        collectLit(instrument.asks, orders);
        instrument.bids.collect(Lane.BLOCK, orders);
        instrument.asks.collect(Lane.BLOCK, orders);
        return orders;
    }

    /** One firm's orders, sorted as by {@link #allIn}. It reads no other firm's. */
    private List<Order> ownIn(Instrument instrument, Firm firm) {
        List<Order> orders = new ArrayList<>();
        venue.orders.forEachOf(
                List.of(firm),
                order -> order.instrument == instrument && order.isPlaced() && !order.isIn(Lane.COMMITMENTS),
                orders::add);
        orders.sort(Comparator.comparing(Order::isBlock)
                .thenComparing(order -> !order.isBuy())
                .thenComparing(order -> order.workingPrice() == Price.NONE)
                .thenComparing(
                        (one, other) -> one.workingPrice() == Price.NONE ? 0 : OrderList.BY_RANK.compare(one, other)));
        return orders;
    }

    private void collectLit(BookSide side, List<Order> orders) {
        for (Entry entry = walk.start(side); entry != null; entry = walk.next()) {
            if (!entry.isReserve()) {
                orders.add(entry.order);
            }
        }
        List<Order> unpriced = new ArrayList<>();
        side.collect(Lane.UNPRICED, unpriced);
        side.collect(Lane.WAITING, unpriced);
        side.collect(Lane.STOPS, unpriced);
        unpriced.sort(OrderList.BY_TIME);
        orders.addAll(unpriced);
    }
}
