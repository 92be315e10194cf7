package dev.tontine.gateway.ledger;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The orders that a session knows of: those that live, and today's others. */
public final class Orders {
    // Beyond these the oldest are forgotten. That is by count and not by memory, so that every gateway does it alike.
    private static final int MOST_FILLS = 1_000_000;
    private static final int MOST_ENDED_IN_A_DROP_COPY = 250_000;

    private static final int BYTES_A_NAME = 450;
    private static final int BYTES_A_FILL = 130;

    private final boolean dropCopy;
    private final Map<String, Order> byKey = new LinkedHashMap<>();
    // A ClOrdID that names no order, such as a mass cancel's, has no value.
    private final Map<String, @Nullable Order> byClOrdId = new HashMap<>();
    private final Map<String, Fill> fills = new LinkedHashMap<>();
    private final Deque<Order> ended = new ArrayDeque<>();
    private long termBytes;

    /**
     * One side of a trade, kept for its bust.
     *
     * @param leg the index of the complex order's leg that traded, or -1
     * @param status what the fill made of the order
     */
    record Fill(Order order, int leg, int qty, long price, String status) {
        Order traded() {
            return leg < 0 ? order : order.legs.get(leg);
        }
    }

    Orders(boolean dropCopy) {
        this.dropCopy = dropCopy;
    }

    public boolean isUsed(String clOrdId) {
        return byClOrdId.containsKey(clOrdId);
    }

    /** The order that has a ClOrdID in its chain. */
    public @Nullable Order named(String clOrdId) {
        return byClOrdId.get(clOrdId);
    }

    /** About how much heap it takes. */
    public long heapBytes() {
        return (long) Math.max(byKey.size(), byClOrdId.size()) * BYTES_A_NAME
                + (long) fills.size() * BYTES_A_FILL
                + termBytes;
    }

    public boolean hasLive() {
        return byKey.values().stream().anyMatch(Order::isLive);
    }

    /** A quote's sides have one id in every series, so theirs takes the symbol too. */
    static String keyOf(String firm, String id, String symbol) {
        boolean quoted =
                id.length() == firm.length() + 4 && id.startsWith(firm) && (id.endsWith(".bid") || id.endsWith(".ask"));
        return quoted ? firm + ' ' + id + ' ' + symbol : firm + ' ' + id;
    }

    @Nullable
    Order find(String firm, String id, String symbol) {
        return byKey.get(keyOf(firm, id, symbol));
    }

    List<Order> live() {
        return byKey.values().stream().filter(Order::isLive).toList();
    }

    void add(Order order) {
        byKey.put(keyOf(order), order);
    }

    void remove(String firm, String id, String symbol) {
        byKey.remove(keyOf(firm, id, symbol));
    }

    /** Takes a ClOrdID, unless it is taken already. */
    void name(String clOrdId, @Nullable Order order, int noteBytes) {
        if (!dropCopy && !isUsed(clOrdId)) {
            byClOrdId.put(clOrdId, order);
            termBytes += noteBytes;
            if (order != null) {
                order.chain.add(clOrdId);
            }
        }
    }

    void onEnded(Order order) {
        if (dropCopy) {
            ended.add(order);
            if (ended.size() > MOST_ENDED_IN_A_DROP_COPY) {
                Order oldest = ended.remove();
                byKey.remove(keyOf(oldest), oldest);
            }
        }
    }

    void keep(String execId, Fill fill) {
        fills.put(execId, fill);
        if (fills.size() > MOST_FILLS) {
            fills.remove(fills.keySet().iterator().next());
        }
    }

    @Nullable
    Fill takeFill(String execId) {
        return fills.remove(execId);
    }

    /** A new day keeps only what lives. */
    void forgetYesterday() {
        byKey.values().removeIf(order -> !order.isLive());
        byClOrdId.values().removeIf(order -> order == null || !order.isLive());
        fills.clear();
        ended.clear();
        termBytes = 0;
    }

    /** Saves the orders that live, and those whose trades may yet be busted. */
    void save(List<Fields> checkpoint) {
        Map<Order, Integer> indexes = new LinkedHashMap<>();
        Stream.concat(live().stream(), fills.values().stream().map(Fill::order))
                .forEachOrdered(order -> indexes.putIfAbsent(order, indexes.size()));
        checkpoint.add(new Fields().add(Tag.NUMBER_OF_ORDERS, indexes.size()).add(Tag.TRADE_NUMBER, fills.size()));
        indexes.keySet().forEach(order -> order.save(checkpoint));
        fills.forEach((execId, fill) -> checkpoint.add(new Fields()
                .add(Tag.EXEC_ID, execId)
                .add(Tag.ORDER_ID, requireNonNull(indexes.get(fill.order)))
                .add(Tag.NO_LEGS, fill.leg)
                .add(Tag.LAST_QTY, fill.qty)
                .add(Tag.LAST_PX, fill.price)
                .add(Tag.ORD_STATUS, fill.status)));
    }

    void restore(Iterator<Fields> checkpoint) {
        byKey.clear();
        forgetYesterday();
        byClOrdId.clear();
        Fields head = checkpoint.next();
        List<Order> orders = new ArrayList<>();
        while (orders.size() < head.number(Tag.NUMBER_OF_ORDERS)) {
            Order order = Order.restore(checkpoint);
            orders.add(order);
            byKey.putIfAbsent(keyOf(order), order);
            order.chain.forEach(name -> byClOrdId.put(name, order));
        }
        for (long count = head.number(Tag.TRADE_NUMBER); count > 0; count--) {
            Fields saved = checkpoint.next();
            keep(
                    saved.require(Tag.EXEC_ID),
                    new Fill(
                            orders.get((int) saved.number(Tag.ORDER_ID)),
                            (int) saved.number(Tag.NO_LEGS),
                            (int) saved.number(Tag.LAST_QTY),
                            saved.number(Tag.LAST_PX),
                            saved.require(Tag.ORD_STATUS)));
        }
    }

    private static String keyOf(Order order) {
        return keyOf(order.firm, order.id, order.symbol);
    }
}
