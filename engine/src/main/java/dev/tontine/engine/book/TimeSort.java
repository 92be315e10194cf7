package dev.tontine.engine.book;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;

/** Puts the orders that pass a test into time order: many of them in linear time, by a radix sort. */
final class TimeSort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int FEW = 256;

    private final Predicate<Order> test;
    private final List<Order> orders = new ArrayList<>();
    private final LongArrayList times = new LongArrayList();
    private long earliest = Long.MAX_VALUE;
    private long latest;

    TimeSort(Predicate<Order> test) {
        this.test = test;
    }

    void offer(Order order) {
        if (test.test(order)) {
            orders.add(order);
            times.addLong(order.sequence);
            earliest = Math.min(earliest, order.sequence);
            latest = Math.max(latest, order.sequence);
        }
    }

    List<Order> sorted() {
        if (orders.size() <= FEW) {
            orders.sort(OrderList.BY_TIME);
            return orders;
        }
        int[] positions = IntStream.range(0, orders.size()).toArray();
        for (int shift = 0; shift < Long.SIZE && (latest - earliest) >>> shift != 0; shift += DIGIT_BITS) {
            positions = byDigit(positions, shift);
        }
        List<Order> sorted = new ArrayList<>(positions.length);
        for (int position : positions) {
            sorted.add(orders.get(position));
        }
        return sorted;
    }

    private int[] byDigit(int[] positions, int shift) {
        int[] starts = new int[DIGITS + 1];
        for (int position = 0; position < positions.length; position++) {
            starts[digit(position, shift) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            starts[digit + 1] += starts[digit];
        }
        int[] sorted = new int[positions.length];
        for (int position : positions) {
            sorted[starts[digit(position, shift)]++] = position;
        }
        return sorted;
    }

    private int digit(int position, int shift) {
        return (int) ((times.getLong(position) - earliest) >>> shift) & (DIGITS - 1);
    }
}
