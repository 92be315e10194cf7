package dev.tontine.engine.book;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Puts orders into time order in linear time, by a radix sort in place. It keeps its arrays, since those for a large
 * book would otherwise be left for a full collection after every snapshot.
 */
final class TimeSort {
    private static final int DIGIT_BITS = 8;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int FEW = 32;

    // Where each digit's orders end, for each depth of the recursion.
    private final int[][] endsAtDepth = new int[Long.SIZE / DIGIT_BITS][DIGITS];
    private final int[] nextOfDigit = new int[DIGITS];
    private Order[] orders = {};
    private long[] times = {};
    private int size;
    private long earliest;
    private long latest;

    /** Empties the sort, and makes room for the expected number of orders. It grows if more are added. */
    void start(int expected) {
        size = 0;
        if (expected > orders.length) {
            orders = new Order[expected + expected / 8];
            times = new long[orders.length];
        }
        earliest = Long.MAX_VALUE;
        latest = 0;
    }

    void add(Order order) {
        if (size == orders.length) {
            orders = Arrays.copyOf(orders, FEW + size + size / 2);
            times = Arrays.copyOf(times, orders.length);
        }
        orders[size] = order;
        times[size++] = order.sequence;
        earliest = Math.min(earliest, order.sequence);
        latest = Math.max(latest, order.sequence);
    }

    /** Visits all the orders added, earliest first. */
    void forEach(Consumer<Order> action) {
        sort(0, size, Long.SIZE - Long.numberOfLeadingZeros(latest - earliest), 0);
        for (int i = 0; i < size; i++) {
            action.accept(orders[i]);
        }
    }

    /** Sorts a range whose times differ only in so many low bits. */
    private void sort(int from, int to, int bits, int depth) {
        if (to - from <= FEW || bits == 0) {
            sortByInsertion(from, to);
            return;
        }
        int shift = Math.max(0, bits - DIGIT_BITS);
        int[] ends = endsAtDepth[depth];
        partition(from, to, shift, ends);
        for (int digit = 0; digit < DIGITS; digit++) {
            sort(digit == 0 ? from : ends[digit - 1], ends[digit], shift, depth + 1);
        }
    }

    private void partition(int from, int to, int shift, int[] ends) {
        Arrays.fill(ends, 0);
        for (int i = from; i < to; i++) {
            ends[digitAt(i, shift)]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            nextOfDigit[digit] = digit == 0 ? from : ends[digit - 1];
            ends[digit] += nextOfDigit[digit];
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            while (nextOfDigit[digit] < ends[digit]) {
                int at = nextOfDigit[digit];
                swap(at, nextOfDigit[digitAt(at, shift)]++);
            }
        }
    }

    private void sortByInsertion(int from, int to) {
        for (int next = from + 1; next < to; next++) {
            for (int i = next; i > from && times[i - 1] > times[i]; i--) {
                swap(i - 1, i);
            }
        }
    }

    private int digitAt(int index, int shift) {
        return (int) ((times[index] - earliest) >>> shift) & (DIGITS - 1);
    }

    private void swap(int i, int j) {
        Order order = orders[i];
        orders[i] = orders[j];
        orders[j] = order;
        long time = times[i];
        times[i] = times[j];
        times[j] = time;
    }
}
