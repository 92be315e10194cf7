package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.ledger.Orders;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.TextMap;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A session's ClOrdIDs: those in the ledger, and those whose notes are still in flight through the cluster. */
final class ClOrdIds {
    private final Orders orders;
    private final TextMap<Sent> inFlight = new TextMap<>(sent -> sent.clOrdId);
    private final Deque<Sent> oldestFirst = new ArrayDeque<>();
    private final Deque<Sent> pool = new ArrayDeque<>();
    private final TargetOrder found = new TargetOrder();

    private static final class Sent {
        final Text clOrdId = new Text();
        final TargetOrder order = new TargetOrder();
        boolean hasOrder;
        long request;
    }

    ClOrdIds(Orders orders) {
        this.orders = orders;
    }

    boolean isUsed(Text clOrdId) {
        return inFlight.get(clOrdId) != null || orders.isUsed(clOrdId);
    }

    /** The order that a ClOrdID refers to. The result is valid until the next call. */
    @Nullable
    TargetOrder find(Text clOrdId) {
        Sent sent = inFlight.get(clOrdId);
        if (sent != null) {
            return sent.hasOrder ? sent.order : null;
        }
        Order order = orders.findByClOrdId(clOrdId);
        TargetOrder target = order == null ? null : found.set(order);
        orders.writeBack();
        return target;
    }

    /** Records an unused ClOrdID for a request that is about to be sent. */
    void add(Text clOrdId, long request, @Nullable TargetOrder order) {
        Sent sent = pool.isEmpty() ? new Sent() : pool.pop();
        sent.request = request;
        sent.hasOrder = order != null;
        if (order != null) {
            sent.order.set(order);
        }
        sent.clOrdId.set(clOrdId);
        inFlight.add(sent);
        oldestFirst.add(sent);
    }

    /** Forgets the requests up to this number, since the ledger has now had all their reports. */
    void onAnswered(long request) {
        while (!oldestFirst.isEmpty() && oldestFirst.getFirst().request <= request) {
            Sent sent = oldestFirst.remove();
            inFlight.remove(sent);
            pool.push(sent);
        }
    }
}
