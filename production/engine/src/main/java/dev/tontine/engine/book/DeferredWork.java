package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import dev.tontine.schema.Phase;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What the command in hand has left for its end. It is empty between commands, so no snapshot holds it. */
public final class DeferredWork {
    private static final Comparator<Instrument> AS_LISTED = Comparator.comparingInt(instrument -> instrument.index);

    private final Queue<Order> electedStops = new PriorityQueue<>(OrderList.BY_TIME);
    private final Queue<Order> complexOrders = new PriorityQueue<>(OrderList.BY_TIME);
    private final Queue<Instrument> imbalances = new PriorityQueue<>(AS_LISTED);
    private final Queue<Instrument> statuses = new PriorityQueue<>(AS_LISTED);
    private boolean empty = true;

    DeferredWork() {}

    public boolean isEmpty() {
        return empty;
    }

    /** To be called once all has been taken. */
    public void finish() {
        assert electedStops.isEmpty() && complexOrders.isEmpty() && imbalances.isEmpty() && statuses.isEmpty();
        empty = true;
    }

    /** Takes note of an instrument that has settled: of its limit state, and the complex orders that it reaches. */
    public void onSettled(Instrument instrument, Phase phase) {
        LimitStatus status = instrument.limitStatus;
        if (status != null && status.reported != instrument.limitState(phase)) {
            addStatus(instrument);
        }
        if (instrument.option && instrument.isTrading()) {
            addReachedLegs(instrument.bids);
            addReachedLegs(instrument.asks);
        }
    }

    public void addElected(Order stop) {
        stop.instrument.electedStops++;
        add(electedStops, stop);
    }

    public void addComplex(Order order) {
        add(complexOrders, order);
    }

    public void addImbalance(Instrument equity) {
        add(imbalances, equity);
    }

    /** An equity may be added more than once. */
    public void addStatus(Instrument equity) {
        add(statuses, equity);
    }

    /** The oldest. */
    public @Nullable Order takeElected() {
        Order stop = electedStops.poll();
        if (stop != null) {
            stop.instrument.electedStops--;
        }
        return stop;
    }

    /** The oldest. */
    public @Nullable Order takeComplex() {
        return complexOrders.poll();
    }

    /** The first listed. */
    public @Nullable Instrument takeImbalance() {
        return imbalances.poll();
    }

    /** The first listed. */
    public @Nullable Instrument takeStatus() {
        return statuses.poll();
    }

    private void addReachedLegs(BookSide side) {
        Ladder alerts = side.legAlerts;
        while (alerts != null
                && !alerts.isEmpty()
                && side.other.isWithin(side.other.bestPrice(), alerts.firstPrice())) {
            Order order = requireNonNull(alerts.first()).order;
            order.legs().forEach(Leg::clearAlert);
            addComplex(order);
            alerts = side.legAlerts;
        }
    }

    private <T> void add(Queue<T> queue, T item) {
        queue.add(item);
        empty = false;
    }
}
