package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Live orders by firm and id. It is never iterated.
 *
 * <p>A key hashes to a group of seven slots, whose one-byte tags share a word and are compared all at once. So a miss
 * reads one word and no order, and branches go the same way for nearly every key. The word's top byte counts the orders
 * that found the group full and went on to the next.
 */
final class OrderIndex {
    private static final int GROUP_BITS = 3;
    private static final long TAG_ONES = 0x0001_0101_0101_0101L;
    private static final long TAG_HIGH_BITS = TAG_ONES << 7;
    private static final int PASSED_SHIFT = 56;
    private static final int MOST_PASSED = 0xFF;

    // Room is cheap in a small table, where one order a group means that none is ever full.
    private static final int SPARSE_GROUPS = 1 << 13;
    private static final int DENSE_ORDERS_A_GROUP = 4;

    private long[] tags = new long[16];
    private @Nullable Order[] orders = new Order[tags.length << GROUP_BITS];
    private int room = tags.length;

    boolean mayHave(int hash) {
        long word = tags[hash & (tags.length - 1)];
        return (hits(word, hash) | word >>> PASSED_SHIFT) != 0;
    }

    @Nullable
    Order find(int hash, long firm0, long firm1, long id0, long id1, long id2) {
        int home = hash & (tags.length - 1);
        long hits = hits(tags[home], hash);
        Order first = hits == 0 ? null : orders[slotOf(home, hits)];
        if (first != null && first.is(firm0, firm1, id0, id1, id2)) {
            return first;
        }
        return mayHave(hash) ? search(hash, firm0, firm1, id0, id1, id2) : null;
    }

    private @Nullable Order search(int hash, long firm0, long firm1, long id0, long id1, long id2) {
        int mask = tags.length - 1;
        for (int step = 0; step <= mask; step++) {
            int group = (hash + step) & mask;
            for (long hits = hits(tags[group], hash); hits != 0; hits &= hits - 1) {
                Order order = orders[slotOf(group, hits)];
                if (order != null && order.is(firm0, firm1, id0, id1, id2)) {
                    return order;
                }
            }
            if (tags[group] >>> PASSED_SHIFT == 0) {
                break;
            }
        }
        return null;
    }

    void add(Order order, int hash) {
        if (--room < 0) {
            grow();
        }
        order.hash = hash;
        insert(order);
    }

    void remove(Order order) {
        int slot = order.slot;
        int mask = tags.length - 1;
        int group = slot >> GROUP_BITS;
        tags[group] &= ~(0xFFL << (slot * Byte.SIZE));
        orders[slot] = null;
        order.slot = Order.NO_SLOT;
        room++;
        for (int passed = order.hash & mask; passed != group; passed = (passed + 1) & mask) {
            countPassing(passed, -1);
        }
    }

    private void insert(Order order) {
        int mask = tags.length - 1;
        int group = order.hash & mask;
        while ((~tags[group] & TAG_HIGH_BITS) == 0) {
            countPassing(group, 1);
            group = (group + 1) & mask;
        }
        int slot = slotOf(group, ~tags[group] & TAG_HIGH_BITS);
        tags[group] |= tagOf(order.hash) << (slot * Byte.SIZE);
        orders[slot] = order;
        order.slot = slot;
    }

    /** A count that reaches its top stays there, which costs only a longer search. */
    private void countPassing(int group, long change) {
        if (tags[group] >>> PASSED_SHIFT != MOST_PASSED) {
            tags[group] += change << PASSED_SHIFT;
        }
    }

    private void grow() {
        @Nullable Order[] old = orders;
        room += capacityOf(tags.length * 2) - capacityOf(tags.length);
        tags = new long[tags.length * 2];
        orders = new Order[old.length * 2];
        for (Order order : old) {
            if (order != null) {
                insert(order);
            }
        }
    }

    private static int capacityOf(int groups) {
        return groups <= SPARSE_GROUPS ? groups : groups * DENSE_ORDERS_A_GROUP;
    }

    private static int slotOf(int group, long highBits) {
        return group << GROUP_BITS | Long.numberOfTrailingZeros(highBits) >> 3;
    }

    /** An occupied slot's tag has its high bit set. */
    private static long tagOf(int hash) {
        return (hash >>> 25) | 0x80L;
    }

    /** The high bit of each tag that is the hash's, and rarely of one that is not. */
    private static long hits(long word, int hash) {
        long differences = word ^ (tagOf(hash) * TAG_ONES);
        return (differences - TAG_ONES) & ~differences & TAG_HIGH_BITS;
    }
}
