package dev.tontine.gateway.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each order's fills less its busts. */
final class FillTotals {
    private record Total(long qty, long valueMicros) {}

    private static final Total NONE = new Total(0, 0);

    private final Map<String, Total> byOrder = new HashMap<>();

    /** The symbol is part of an order's key, since a quote's side has one id in every series. */
    static String keyOf(String orderId, String symbol) {
        return orderId + " " + symbol;
    }

    /** A bust has a negative quantity. */
    void add(String order, long qty, long priceMicros) {
        Total before = of(order);
        byOrder.put(order, new Total(before.qty + qty, before.valueMicros + qty * priceMicros));
    }

    /** A line for each order whose total is not the log's. */
    List<String> differencesFrom(FillTotals log) {
        return Stream.concat(byOrder.keySet().stream(), log.byOrder.keySet().stream())
                .filter(order -> !of(order).equals(log.of(order)))
                .distinct()
                .sorted()
                .map(order -> order + " has " + of(order) + ", and in the log " + log.of(order))
                .toList();
    }

    private Total of(String order) {
        return byOrder.getOrDefault(order, NONE);
    }
}
