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
 * A session's orders by their keys. Those that live are on the heap while there is room, and all others are in a
 * {@link DiskMap}. Where an order is never changes what a report gives.
 */
final class OrderStore {
    // What opens a key of the map: an order's, one's whose key a later order has taken, and a live order's rank.
    private static final char CURRENT = 'O';
    private static final char DISPLACED = 'S';
    private static final char RANK = 'R';

    private static final int MAX_POOLED = 64;

    // The tags of an order's record, and of a local checkpoint.
    private static final int SERIAL = 1001;
    private static final int ORDER_RANK = 1002;
    private static final int LAST_NAME = 1003;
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
    private final List<String> noNames = new ArrayList<>();
    private final DiskMap disk;
    private final RankSet liveRanks = new RankSet();
    private int nextSerial;
    private int nextRank;

    /** What the store keeps in each order. */
    static final class Place {
        /** Its key in the map while it is the latest order with its names. */
        final Text key = new Text(32);

        /** Tells it from others that have had the same key. */
        int serial;

        /** Its key's place among all, by when that was first used. */
        int rank;

        /** The position of the record of its latest ClOrdID. */
        long lastName;

        /** On a drop copy, how many orders had ended once it had. */
        int endedAt;

        /** The ClOrdID that finds it with no look at the disk while it is on the heap, or nothing. */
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

    /** An order that is not yet in the store. It must be given to {@link #add} or to {@link #discard}. */
    Order create(OrderKey names, Text login) {
        Order order = fromPool().reset(names, login);
        order.place.serial = nextSerial++;
        order.place.lastName = DiskMap.ABSENT;
        order.place.endedAt = 0;
        return order;
    }

    void discard(Order order) {
        if (pool.size() < MAX_POOLED) {
            pool.push(order);
        }
    }

    /** Sets a text to what {@link #find(Text, int)} finds an order by, with its serial number. */
    static Text keyOf(OrderKey names, Text into) {
        return names.appendTo(into.clear().append(CURRENT));
    }

    /** The latest order with some names. It is valid until {@link #settle}. */
    @Nullable
    Order find(OrderKey names) {
        return find(keyOf(names, key));
    }

    /** One order, even if a later one has taken its key. */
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

    /** The order that has been given a ClOrdID by {@link #findFasterBy}, if it is still on the heap. */
    @Nullable
    Order findByClOrdId(Text clOrdId) {
        Order order = byClOrdId.get(clOrdId);
        return order == null ? null : use(order);
    }

    /** Gives an order the one ClOrdID that its firm is likeliest to name it by. No other order may ever have had that. */
    void findFasterBy(Text clOrdId, Order order) {
        forgetClOrdId(order);
        order.place.clOrdId.set(clOrdId);
    }

    /** To be called for each order that has been found and is changed. */
    static void onChanged(Order order) {
        order.place.isChanged = true;
    }

    /** Makes an order the latest with its names, in place of any that {@link #find(OrderKey)} gives. */
    void add(Order order, @Nullable Order before) {
        order.place.rank = before == null ? nextRank++ : before.place.rank;
        if (before != null) {
            displace(before);
        }
        keyOf(order.key, order.place.key);
        onHeap.add(order);
        onChanged(use(order));
    }

    /** Keeps an order that is to be found only by its serial number. */
    void addDisplaced(Order order) {
        keyOf(order.key, order.place.key);
        order.place.isDisplaced = true;
        onChanged(use(order));
    }

    /** Has an order's names find nothing. */
    void remove(Order order) {
        displace(order);
        disk.put(order.place.key, value.clear());
    }

    /** Puts each order that has been found or added where it now belongs. */
    void settle() {
        for (int i = 0; i < inUse.size(); i++) {
            Order order = inUse.get(i);
            Place place = order.place;
            place.isInUse = false;
            if (!place.isDisplaced) {
                liveRanks.set(place.rank, order.isLive());
            }
            // A quote's side is withdrawn and set again too often to go to disk each time.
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

    boolean hasLive() {
        return liveRanks.size() > 0;
    }

    int liveCount() {
        return liveRanks.size();
    }

    /** Gives each live order in turn, by rank. */
    void forEachLive(Consumer<Order> action) {
        flush();
        liveRanks.forEach(rank -> {
            disk.get(numberedKey(RANK, rank), value);
            action.accept(requireNonNull(find(key.set(value))));
            settle();
        });
    }

    /** Writes every order on the heap that has changed to the disk too. */
    void flush() {
        settle();
        onHeap.forEach(this::write);
    }

    /** Writes its part of a local checkpoint, which a {@link #flush} must come before. */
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

    /** Gives its share of the heap back. It is not used again. */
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
        order.place.lastName = saved.number(LAST_NAME);
        order.place.endedAt = (int) saved.number(ENDED_AT);
        keyOf(order.restore(saved, lines, noNames).key, order.place.key);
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
        if (place.isChanged && (!place.isDisplaced || order.hasTraded() || place.lastName != DiskMap.ABSENT)) {
            place.isChanged = false;
            value.clear();
            line.clear()
                    .add(SERIAL, place.serial)
                    .add(ORDER_RANK, place.rank)
                    .add(LAST_NAME, place.lastName)
                    .addUnlessZero(ENDED_AT, place.endedAt);
            order.save(line, noNames, true, fields -> Lines.InText.appendTo(value, fields));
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
