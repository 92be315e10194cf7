package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.ledger.Orders;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.TextMap;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The ClOrdIDs of a session: those that the ledger has, and those whose notes are still on their way to it. */
final class ClOrdIds {
    private final Orders orders;
    private final TextMap<Sent> onTheWay = new TextMap<>(sent -> sent.clOrdId);
    private final Deque<Sent> oldestFirst = new ArrayDeque<>();
    private final Deque<Sent> pool = new ArrayDeque<>();
    private final NamedOrder found = new NamedOrder();

    private static final class Sent {
        final Text clOrdId = new Text();
        final NamedOrder order = new NamedOrder();
        boolean namesOrder;
        long request;
    }

    ClOrdIds(Orders orders) {
        this.orders = orders;
    }

    boolean isUsed(Text clOrdId) {
        return onTheWay.get(clOrdId) != null || orders.isUsed(clOrdId);
    }

    /** The result is valid until the next call. */
    @Nullable
    NamedOrder find(Text clOrdId) {
        Sent sent = onTheWay.get(clOrdId);
        if (sent != null) {
            return sent.namesOrder ? sent.order : null;
        }
        Order order = orders.named(clOrdId);
        NamedOrder named = order == null ? null : found.set(order);
        orders.settle();
        return named;
    }

    /** Takes a ClOrdID that is not used, for a request. */
    void add(Text clOrdId, long request, @Nullable NamedOrder order) {
        Sent sent = pool.isEmpty() ? new Sent() : pool.pop();
        sent.request = request;
        sent.namesOrder = order != null;
        if (order != null) {
            sent.order.set(order);
        }
        sent.clOrdId.set(clOrdId);
        onTheWay.add(sent);
        oldestFirst.add(sent);
    }

    /** The ledger has had all the reports of the requests up to one. */
    void onAnswered(long request) {
        while (!oldestFirst.isEmpty() && oldestFirst.getFirst().request <= request) {
            Sent sent = oldestFirst.remove();
            onTheWay.remove(sent);
            pool.push(sent);
        }
    }
}
