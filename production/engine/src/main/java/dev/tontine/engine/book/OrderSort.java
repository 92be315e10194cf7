package dev.tontine.engine.book;

import java.util.Arrays;

/**
 * Sorts orders by a key and then by time, in linear time, by a radix sort in place. It keeps its arrays: on a large book a
 * collection would take longer than the sort, and they would be left for a full one.
 */
public final class OrderSort {
    private static final int DIGIT_BITS = 8;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int FEW = 32;

    // Where each digit's orders end, for each depth of the recursion.
    private final int[][] endsAtDepth = new int[Long.SIZE / DIGIT_BITS][DIGITS];
    private final int[] nextOfDigit = new int[DIGITS];
    private Order[] orders = {};
    private long[] keys = {};
    private int size;
    private long lowest;

    /** Empties the sort, and makes room for the expected number of orders. It grows if more are added. */
    public void start(int expected) {
        size = 0;
        if (expected > orders.length) {
            orders = new Order[expected + expected / 8];
            keys = new long[orders.length];
        }
    }

    /** Adds an order, to be sorted by time alone. */
    public void add(Order order) {
        add(order, order.sequence);
    }

    /** Adds an order, which may be added again with the same key. No two keys may be 2^63 or more apart. */
    public void add(Order order, long key) {
        if (size == orders.length) {
            orders = Arrays.copyOf(orders, FEW + size + size / 4);
            keys = Arrays.copyOf(keys, orders.length);
        }
        orders[size] = order;
        keys[size++] = key;
    }

    /** Sorts by key, lowest first, and then by time, and keeps each order once. */
    public void sort() {
        sortRange(0, size);
        int kept = 0;
        for (int from = 0, to; from < size; from = to) {
            long key = keys[from];
            to = from + 1;
            while (to < size && keys[to] == key) {
                to++;
            }
            if (to - from > 1) {
                sortByTime(from, to);
            }
            for (int i = from; i < to; i++) {
                if (kept == 0 || orders[i] != orders[kept - 1]) {
                    orders[kept] = orders[i];
                    keys[kept++] = key;
                }
            }
        }
        size = kept;
    }

    public int size() {
        return size;
    }

    public Order get(int index) {
        return orders[index];
    }

    public long key(int index) {
        return keys[index];
    }

    private void sortByTime(int from, int to) {
        for (int i = from; i < to; i++) {
            keys[i] = orders[i].sequence;
        }
        sortRange(from, to);
    }

    private void sortRange(int from, int to) {
        long highest = Long.MIN_VALUE;
        boolean sorted = true;
        lowest = Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            sorted &= keys[i] >= highest;
            lowest = Math.min(lowest, keys[i]);
            highest = Math.max(highest, keys[i]);
        }
        if (!sorted) {
            sort(from, to, Long.SIZE - Long.numberOfLeadingZeros(highest - lowest), 0);
        }
    }

    /** Sorts a range whose keys differ only in so many low bits. */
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
            for (int i = next; i > from && keys[i - 1] > keys[i]; i--) {
                swap(i - 1, i);
            }
        }
    }

    private int digitAt(int index, int shift) {
        return (int) ((keys[index] - lowest) >>> shift) & (DIGITS - 1);
    }

    private void swap(int i, int j) {
        Order order = orders[i];
        orders[i] = orders[j];
        orders[j] = order;
        long key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
    }
}
