package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.ledger.Orders;
import dev.tontine.gateway.wire.Fields;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ClOrdIDs of a session: those that the ledger has, and those whose notes are still on their way to it. */
final class Names {
    private final Orders orders;
    private final Map<String, Sent> onTheWay = new LinkedHashMap<>();

    /** An order as a cancel or a replace needs it. */
    record Target(String id, Fields terms, long bustedQty, boolean mayBeLive) {}

    private record Sent(long request, @Nullable Target order) {}

    Names(Orders orders) {
        this.orders = orders;
    }

    boolean isUsed(String clOrdId) {
        return onTheWay.containsKey(clOrdId) || orders.isUsed(clOrdId);
    }

    @Nullable
    Target find(String clOrdId) {
        Sent sent = onTheWay.get(clOrdId);
        if (sent != null) {
            return sent.order;
        }
        Order order = orders.named(clOrdId);
        return order == null ? null : new Target(order.id(), order.terms(), order.bustedQty(), order.isLive());
    }

    /** Takes a ClOrdID for a request, unless it is taken already. */
    void add(String clOrdId, long request, @Nullable Target order) {
        if (!isUsed(clOrdId)) {
            onTheWay.put(clOrdId, new Sent(request, order));
        }
    }

    /** The ledger has had all the reports of the requests up to one. */
    void onAnswered(long request) {
        Iterator<Sent> oldest = onTheWay.values().iterator();
        while (oldest.hasNext() && oldest.next().request <= request) {
            oldest.remove();
        }
    }
}
