package dev.tontine.gateway.ledger;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.store.DiskMap;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.TextMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A session's orders by key. Live orders stay on the heap while the budget allows, and all others are in a
 * {@link DiskMap}. Where an order is stored never affects what is reported.
 */
final class OrderStore {
    // Key prefixes in the map: an order, an order displaced by a later one with its key, and a live order's rank.
    private static final char CURRENT = 'O';
    private static final char DISPLACED = 'S';
    private static final char RANK = 'R';

    private static final int MAX_POOLED = 64;

    // The tags of an order's record, and of a local checkpoint.
    private static final int SERIAL = 1001;
    private static final int ORDER_RANK = 1002;
    private static final int LAST_CL_ORD_ID_AT = 1003;
    private static final int ENDED_AT = 1004;

    private final HeapBudget budget;
    private final TextMap<Order> onHeap = new TextMap<>(order -> order.place.key);
    private final TextMap<Order> byClOrdId = new TextMap<>(order -> order.place.clOrdId);
    private final List<Order> inUse = new ArrayList<>();
    private final Deque<Order> pool = new ArrayDeque<>();
    private final Text key = new Text();
    private final Text value = new Text();
    private final Fields line = new Fields();
    private final Lines.InText lines = new Lines.InText(value);
    private final List<String> noClOrdIds = new ArrayList<>();
    private final DiskMap disk;
    private final RankSet liveRanks = new RankSet();
    private int nextSerial;
    private int nextRank;

    /** The store's bookkeeping for one order. */
    static final class Place {
        /** The order's key in the map, until it is displaced. */
        final Text key = new Text(32);

        /** Distinguishes orders that have had the same key. */
        int serial;

        /** The key's position in order of first use. Live orders are listed by rank. */
        int rank;

        /** The map position of the record of the order's latest ClOrdID. */
        long lastClOrdIdAt;

        /** On a drop copy, the count of ended orders when this one ended. */
        int endedAt;

        /** The ClOrdID that finds the order without a disk read while it is on the heap, or empty. */
        private final Text clOrdId = new Text();

        private boolean isFoundByClOrdId;
        private boolean isInUse;
        private boolean isChanged;
        private boolean isDisplaced;
        private boolean isInBudget;
    }

    OrderStore(DiskMap disk, HeapBudget budget) {
        this.disk = disk;
        this.budget = budget;
    }

    /** Creates an order outside the store. Pass it to {@link #add} or to {@link #discard}. */
    Order create(OrderKey orderKey, Text login) {
        Order order = fromPool().reset(orderKey, login);
        order.place.serial = nextSerial++;
        order.place.lastClOrdIdAt = DiskMap.ABSENT;
        order.place.endedAt = 0;
        return order;
    }

    void discard(Order order) {
        if (pool.size() < MAX_POOLED) {
            pool.push(order);
        }
    }

    /** Writes the map key that {@link #find(Text, int)} takes. */
    static Text keyOf(OrderKey orderKey, Text into) {
        return orderKey.appendTo(into.clear().append(CURRENT));
    }

    /** The latest order with a key. It is valid until {@link #writeBack}. */
    @Nullable
    Order find(OrderKey orderKey) {
        return find(keyOf(orderKey, key));
    }

    /** Finds an order by key and serial number, even if a later order has displaced it. */
    @Nullable
    Order find(Text orderKey, int serial) {
        Order order = find(orderKey);
        if (order != null && order.place.serial == serial) {
            return order;
        }
        for (int i = 0; i < inUse.size(); i++) {
            if (inUse.get(i).place.serial == serial) {
                return inUse.get(i);
            }
        }
        order = load(numberedKey(DISPLACED, serial));
        if (order != null) {
            order.place.isDisplaced = true;
        }
        return order;
    }

    /** The order that {@link #indexByClOrdId} has indexed under a ClOrdID, if it is still on the heap. */
    @Nullable
    Order findByClOrdId(Text clOrdId) {
        Order order = byClOrdId.get(clOrdId);
        return order == null ? null : use(order);
    }

    /** Indexes an order on the heap by the ClOrdID that its firm is likeliest to use. That ClOrdID must be new. */
    void indexByClOrdId(Text clOrdId, Order order) {
        forgetClOrdId(order);
        order.place.clOrdId.set(clOrdId);
    }

    /** Call this after changing an order, or the change may not reach the disk. */
    static void onChanged(Order order) {
        order.place.isChanged = true;
    }

    /** Makes an order the latest with its key. {@code before} is the order that it displaces, if any. */
    void add(Order order, @Nullable Order before) {
        order.place.rank = before == null ? nextRank++ : before.place.rank;
        if (before != null) {
            displace(before);
        }
        keyOf(order.key, order.place.key);
        onHeap.add(order);
        onChanged(use(order));
    }

    /** Adds an order that only its serial number can find. */
    void addDisplaced(Order order) {
        keyOf(order.key, order.place.key);
        order.place.isDisplaced = true;
        onChanged(use(order));
    }

    /** Makes an order's key find nothing. */
    void remove(Order order) {
        displace(order);
        disk.put(order.place.key, value.clear());
    }

    /** Keeps on the heap, or evicts to disk, each order that has been found or added since the last call. */
    void writeBack() {
        for (int i = 0; i < inUse.size(); i++) {
            Order order = inUse.get(i);
            Place place = order.place;
            place.isInUse = false;
            if (!place.isDisplaced) {
                liveRanks.set(place.rank, order.isLive());
            }
            // A quote side is withdrawn and set again too often to go to disk each time.
            boolean stays = !place.isDisplaced && (order.isLive() || order.key.isQuoteSide());
            if (stays && (place.isInBudget || budget.tryTake())) {
                place.isInBudget = true;
                if (!place.isFoundByClOrdId && !place.clOrdId.isEmpty()) {
                    place.isFoundByClOrdId = true;
                    byClOrdId.add(order);
                }
            } else {
                evict(order);
            }
        }
        inUse.clear();
    }

    int liveCount() {
        return liveRanks.size();
    }

    /** Visits the live orders by rank. */
    void forEachLive(Consumer<Order> action) {
        flush();
        liveRanks.forEach(rank -> {
            disk.get(numberedKey(RANK, rank), value);
            action.accept(requireNonNull(find(key.set(value))));
            writeBack();
        });
    }

    /** Writes each changed order on the heap to disk too. */
    void flush() {
        writeBack();
        onHeap.forEach(this::write);
    }

    /** Writes the store's part of a local checkpoint. Call {@link #flush} first. */
    void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(line.clear().add(SERIAL, nextSerial).add(ORDER_RANK, nextRank));
        liveRanks.save(checkpoint);
    }

    void restoreLocal(Lines checkpoint) {
        Fields head = checkpoint.next();
        nextSerial = (int) head.number(SERIAL);
        nextRank = (int) head.number(ORDER_RANK);
        liveRanks.restore(checkpoint);
    }

    /** Returns the store's share of the heap budget. The store must not be used again. */
    void release() {
        onHeap.forEach(this::leaveBudget);
    }

    private @Nullable Order find(Text orderKey) {
        Order order = onHeap.get(orderKey);
        if (order != null) {
            return use(order);
        }
        order = load(orderKey);
        if (order != null) {
            onHeap.add(order);
        }
        return order;
    }

    private @Nullable Order load(Text recordKey) {
        if (!disk.get(recordKey, value)) {
            return null;
        }
        Order order = fromPool();
        Fields saved = lines.rewind().next();
        order.place.serial = (int) saved.number(SERIAL);
        order.place.rank = (int) saved.number(ORDER_RANK);
        order.place.lastClOrdIdAt = saved.number(LAST_CL_ORD_ID_AT);
        order.place.endedAt = (int) saved.number(ENDED_AT);
        keyOf(order.restore(saved, lines, noClOrdIds).key, order.place.key);
        return use(order);
    }

    private void displace(Order order) {
        onHeap.remove(order);
        liveRanks.set(order.place.rank, false);
        order.place.isDisplaced = true;
        onChanged(order);
    }

    private void evict(Order order) {
        write(order);
        if (!order.place.isDisplaced) {
            onHeap.remove(order);
        }
        forgetClOrdId(order);
        leaveBudget(order);
        discard(order);
    }

    private void forgetClOrdId(Order order) {
        if (order.place.isFoundByClOrdId) {
            order.place.isFoundByClOrdId = false;
            byClOrdId.remove(order);
        }
    }

    private void write(Order order) {
        Place place = order.place;
        // Only a bust or a ClOrdID can ask for a displaced order again.
        if (place.isChanged && (!place.isDisplaced || order.hasTraded() || place.lastClOrdIdAt != DiskMap.ABSENT)) {
            place.isChanged = false;
            value.clear();
            line.clear()
                    .add(SERIAL, place.serial)
                    .add(ORDER_RANK, place.rank)
                    .add(LAST_CL_ORD_ID_AT, place.lastClOrdIdAt)
                    .addUnlessZero(ENDED_AT, place.endedAt);
            order.save(line, noClOrdIds, true, fields -> Lines.InText.appendTo(value, fields));
            disk.put(place.isDisplaced ? numberedKey(DISPLACED, place.serial) : place.key, value);
            if (order.isLive() && !place.isDisplaced) {
                disk.put(numberedKey(RANK, place.rank), place.key);
            }
        }
    }

    private void leaveBudget(Order order) {
        if (order.place.isInBudget) {
            order.place.isInBudget = false;
            budget.giveBack();
        }
    }

    private Order use(Order order) {
        if (!order.place.isInUse) {
            order.place.isInUse = true;
            inUse.add(order);
        }
        return order;
    }

    private Order fromPool() {
        Order order = pool.isEmpty() ? new Order() : pool.pop();
        order.place.isChanged = false;
        order.place.isDisplaced = false;
        order.place.clOrdId.clear();
        return order;
    }

    private Text numberedKey(char kind, int number) {
        return key.clear().append(kind).appendBinary(number, Integer.BYTES);
    }
}
