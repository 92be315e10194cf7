package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Live orders by firm and id: a hash table chained through the orders themselves. It is never iterated. */
final class OrderIndex {
    private @Nullable Order[] buckets = new Order[256];
    private int size;

    @Nullable
    Order find(Firm firm, long id0, long id1, long id2) {
        int hash = NameTable.hash(id0, id1, id2 + ((long) firm.index << Integer.SIZE));
        Order order = buckets[hash & (buckets.length - 1)];
        while (order != null && !(order.id0 == id0 && order.id1 == id1 && order.id2 == id2 && order.firm == firm)) {
            order = order.nextInBucket;
        }
        return order;
    }

    void add(Order order) {
        if (++size > buckets.length / 2) {
            grow();
        }
        order.hash = NameTable.hash(order.id0, order.id1, order.id2 + ((long) order.firm.index << Integer.SIZE));
        order.indexed = true;
        link(order);
    }

    void remove(Order order) {
        size--;
        order.indexed = false;
        int bucket = order.hash & (buckets.length - 1);
        Order ahead = requireNonNull(buckets[bucket]);
        if (ahead == order) {
            buckets[bucket] = order.nextInBucket;
            return;
        }
        while (ahead.nextInBucket != order) {
            ahead = requireNonNull(ahead.nextInBucket);
        }
        ahead.nextInBucket = order.nextInBucket;
    }

    private void link(Order order) {
        int bucket = order.hash & (buckets.length - 1);
        order.nextInBucket = buckets[bucket];
        buckets[bucket] = order;
    }

    private void grow() {
        @Nullable Order[] old = buckets;
        buckets = new Order[old.length * 2];
        for (Order head : old) {
            Order order = head;
            while (order != null) {
                Order next = order.nextInBucket;
                link(order);
                order = next;
            }
        }
    }
}
