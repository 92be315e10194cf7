package dev.tontine.engine.book;

import java.util.Arrays;
import java.util.Comparator;

/** A reusable list of orders that sorts without allocating. */
public final class OrderList {
    /** Time priority: earliest first. */
    public static final Comparator<Order> BY_TIME = (a, b) -> Long.compare(a.sequence, b.sequence);

    /** Best first, for priced orders on one side. */
    public static final Comparator<Order> BY_RANK = (a, b) -> a == b ? 0 : a.ranksAheadOf(b) ? -1 : 1;

    private Order[] orders = new Order[16];
    private int size;

    public void add(Order order) {
        if (size == orders.length) {
            orders = Arrays.copyOf(orders, size * 2);
        }
        orders[size++] = order;
    }

    void reserve(int capacity) {
        if (capacity > orders.length) {
            orders = Arrays.copyOf(orders, capacity + capacity / 8);
        }
    }

    public Order get(int index) {
        return orders[index];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /** A heap sort, since the library's sort allocates. */
    public void sort(Comparator<Order> order) {
        if (isSorted(order)) {
            return;
        }
        for (int i = size / 2 - 1; i >= 0; i--) {
            sink(i, size, order);
        }
        for (int end = size - 1; end > 0; end--) {
            swap(0, end);
            sink(0, end, order);
        }
    }

    /** Sorts, and keeps each order once. */
    public void sortDistinct(Comparator<Order> order) {
        sort(order);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (kept == 0 || orders[i] != orders[kept - 1]) {
                orders[kept++] = orders[i];
            }
        }
        size = kept;
    }

    private boolean isSorted(Comparator<Order> order) {
        for (int i = 1; i < size; i++) {
            if (order.compare(orders[i - 1], orders[i]) > 0) {
                return false;
            }
        }
        return true;
    }

    private void sink(int start, int end, Comparator<Order> order) {
        int parent = start;
        for (int child = 2 * parent + 1; child < end; child = 2 * parent + 1) {
            if (child + 1 < end && order.compare(orders[child], orders[child + 1]) < 0) {
                child++;
            }
            if (order.compare(orders[parent], orders[child]) >= 0) {
                return;
            }
            swap(parent, child);
            parent = child;
        }
    }

    private void swap(int i, int j) {
        Order held = orders[i];
        orders[i] = orders[j];
        orders[j] = held;
    }
}
