package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import dev.tontine.schema.Phase;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The work that the current command has deferred to its end. It is empty between commands, so no snapshot holds it. */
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

    /** To be called once every queue has been drained. */
    public void finish() {
        assert electedStops.isEmpty() && complexOrders.isEmpty() && imbalances.isEmpty() && statuses.isEmpty();
        empty = true;
    }

    /**
     * Queues any change of limit state, and the complex orders now in reach, once an instrument has finished matching.
     */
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

    /** Queues a report of an equity's limit state. An equity may be added more than once. */
    public void addStatus(Instrument equity) {
        add(statuses, equity);
    }

    /** Removes the oldest elected stop. */
    public @Nullable Order takeElected() {
        Order stop = electedStops.poll();
        if (stop != null) {
            stop.instrument.electedStops--;
        }
        return stop;
    }

    /** Removes the oldest complex order that is to be tried again. */
    public @Nullable Order takeComplex() {
        return complexOrders.poll();
    }

    /** Removes the earliest-listed equity whose imbalance is to be published. */
    public @Nullable Instrument takeImbalance() {
        return imbalances.poll();
    }

    /** Removes the earliest-listed equity whose limit state is to be reported. */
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
