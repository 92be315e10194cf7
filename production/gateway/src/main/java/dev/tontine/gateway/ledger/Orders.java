package dev.tontine.gateway.ledger;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.store.AppendFile;
import dev.tontine.gateway.store.DiskMap;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/** The orders that a session knows of, by id, by ClOrdID and by fill: the live orders, and those that ended today. */
public final class Orders implements AutoCloseable {
    // Key prefixes in the map, besides those of OrderStore.
    private static final char CL_ORD_ID = 'N';
    private static final char FILL = 'T';
    private static final char RESTORED = 'I';

    /** How many of an order's latest ClOrdIDs are carried into the next day. */
    private static final int MAX_CARRIED_CL_ORD_IDS = 1000;

    // Format 1 forgets the oldest beyond these limits. The engine itself busts only the last 2^20 trades.
    private static final int MAX_FILLS_IN_V1 = 1_000_000;
    private static final int MAX_ENDED_IN_V1 = 250_000;
    private static final int MAX_FILLS = 2 << 20;

    private static final int POSITION_LENGTH = 6;
    private static final int NO_ORDER = -1;
    private static final int LIVE = -2;

    // The tags of a fill's record, and of a local checkpoint.
    private static final int SERIAL = 1;
    private static final int KEY = 2;
    private static final int FILL_COUNT = 3;
    private static final int ENDED_COUNT = 4;
    private static final int HIGHEST_CL_ORD_ID = 5;

    private final Path directory;
    private final HeapBudget budget;
    private final LedgerSettings settings;
    private final Text key = new Text();
    private final Text value = new Text();
    private final Fields line = new Fields();
    /** Most firms count their ClOrdIDs up, so one above the highest is known to be new without a disk read. */
    private final Text highestClOrdId = new Text();

    private DiskMap disk;
    private OrderStore store;
    private int fillCount;
    private int endedCount;

    Orders(Path directory, HeapBudget budget, LedgerSettings settings) {
        this.directory = directory;
        this.budget = budget;
        this.settings = settings;
        disk = new DiskMap(directory);
        store = new OrderStore(disk, budget);
    }

    public boolean isUsed(Text clOrdId) {
        return !clOrdId.isAbove(highestClOrdId) && disk.find(clOrdIdKey(clOrdId)) != DiskMap.ABSENT;
    }

    /** The order that has had a ClOrdID. It is valid until {@link #writeBack}. */
    public @Nullable Order findByClOrdId(Text clOrdId) {
        Order onHeap = store.findByClOrdId(clOrdId);
        if (onHeap != null) {
            return onHeap;
        }
        int serial = disk.get(clOrdIdKey(clOrdId), value) ? (int) value.binaryAt(0, Integer.BYTES) : NO_ORDER;
        int keyAt = Integer.BYTES + POSITION_LENGTH;
        return serial == NO_ORDER
                ? null
                : store.find(key.clear().append(value.array(), keyAt, value.length() - keyAt), serial);
    }

    /** Call this once the orders that have been found are no longer needed. */
    public void writeBack() {
        store.writeBack();
    }

    public boolean hasLive() {
        return store.liveCount() > 0;
    }

    public List<Path> files() {
        return disk.files();
    }

    @Override
    public void close() {
        store.release();
        disk.close();
    }

    Order create(OrderKey orderKey, Text login) {
        return store.create(orderKey, login);
    }

    void discard(Order order) {
        store.discard(order);
    }

    @Nullable
    Order find(OrderKey orderKey) {
        Order order = store.find(orderKey);
        return order == null || isForgotten(order) ? null : order;
    }

    boolean isForgotten(Order order) {
        return settings.isV1() && order.place.endedAt > 0 && endedCount - order.place.endedAt >= MAX_ENDED_IN_V1;
    }

    /** Adds an order that only a bust of its fill can find again. */
    void addUnfindable(Order order) {
        store.addDisplaced(order);
    }

    /** Adds an order, and returns the earlier order with its key, if any. */
    @Nullable
    Order add(Order order) {
        Order before = store.find(order.key);
        store.add(order, before);
        return before;
    }

    void remove(OrderKey orderKey) {
        Order order = store.find(orderKey);
        if (order != null) {
            store.remove(order);
        }
    }

    void forEachLive(Consumer<Order> action) {
        store.forEachLive(action);
    }

    /** Records a ClOrdID, unless it is already used. The order is null for a request that refers to none. */
    void addClOrdId(Text clOrdId, @Nullable Order order) {
        if (!isUsed(clOrdId)) {
            putClOrdId(clOrdId, order);
        }
    }

    /** Records the ClOrdID of a new order or a replace, and indexes it on the heap, since a cancel is likely to use it. */
    void addCurrentClOrdId(Text clOrdId, @Nullable Order order) {
        if (!isUsed(clOrdId)) {
            putClOrdId(clOrdId, order);
            if (order != null && !settings.dropCopy) {
                store.indexByClOrdId(clOrdId, order);
            }
        }
    }

    void onEnded(Order order) {
        if (settings.dropCopy && settings.isV1()) {
            order.place.endedAt = ++endedCount;
        }
    }

    /** Keeps one side of a trade in case of a bust. {@code fill} has the {@link Fills#KEPT_TAGS}. */
    void keepFill(Text execId, Order order, Fields fill) {
        keepFill(execId, OrderStore.keyOf(order.key, value), order.place.serial, fill);
    }

    /** Removes a kept fill, reads it into {@code fill}, and returns its order; or returns null if there is no such fill. */
    @Nullable
    Order takeFill(Text execId, Fields fill) {
        if (!readFill(key.clear().append(FILL).append(execId), fill)) {
            return null;
        }
        disk.put(key, value.clear());
        return orderOf(fill);
    }

    /** Starts a new day with only the live orders. */
    void keepOnlyLive() {
        AppendFile carried = new AppendFile(directory.resolve("carried.tmp"), 0);
        Fields next = new Fields();
        long[] position = {0};
        save(fields -> carried.appendRecord(fields.encoded()), false, true);
        restore(() -> {
            position[0] = carried.readRecord(position[0], value);
            return next.clear().addEncoded(value.array(), 0, value.length());
        });
        carried.delete();
    }

    /** Writes the live orders to a segment checkpoint and, if {@code withFills}, the fills that may yet be busted. */
    public void save(Consumer<Fields> checkpoint, boolean withFills, boolean full) {
        store.writeBack();
        // The index in the checkpoint of each order with a fill, by its serial number.
        Int2IntHashMap indexes = new Int2IntHashMap(NO_ORDER);
        int[] counts = {store.liveCount(), 0};
        forEachFill(withFills, (execId, fill) -> {
            Order order = requireNonNull(orderOf(fill));
            boolean isLive = order.isLive() && store.find(order.key) == order;
            if (!indexes.containsKey(order.place.serial)) {
                indexes.put(order.place.serial, isLive ? LIVE : counts[0]++);
            }
            counts[1]++;
        });
        checkpoint.accept(line.clear().add(Tag.NUMBER_OF_ORDERS, counts[0]).add(Tag.TRADE_NUMBER, counts[1]));
        int[] saved = {0};
        store.forEachLive(order -> {
            if (indexes.containsKey(order.place.serial)) {
                indexes.put(order.place.serial, saved[0]);
            }
            saved[0]++;
            order.save(line.clear(), clOrdIdsOf(order), full, checkpoint);
        });

        forEachFill(withFills, (execId, fill) -> {
            if (indexes.get((int) fill.number(SERIAL)) == saved[0]) {
                Order order = requireNonNull(orderOf(fill));
                saved[0]++;
                order.save(line.clear(), clOrdIdsOf(order), full, checkpoint);
            }
        });
        forEachFill(
                withFills,
                (execId, fill) -> checkpoint.accept(line.clear()
                        .add(Tag.EXEC_ID, execId)
                        .add(Tag.ORDER_ID, indexes.get((int) fill.number(SERIAL)))
                        .copy(fill, Fills.KEPT_TAGS)));
    }

    /** Forgets everything, and loads what {@link #save} wrote. */
    void restore(Lines checkpoint) {
        store.release();
        disk.delete();
        disk = new DiskMap(directory);
        store = new OrderStore(disk, budget);
        fillCount = 0;
        endedCount = 0;
        highestClOrdId.clear();
        Fields head = checkpoint.next();
        long orders = head.number(Tag.NUMBER_OF_ORDERS);
        long fills = head.number(Tag.TRADE_NUMBER);
        for (int index = 0; index < orders; index++) {
            restoreOrder(checkpoint, fills > 0);
        }
        Text execId = new Text();
        Text orderKey = new Text();
        for (long count = 0; count < fills; count++) {
            Fields saved = checkpoint.next();
            int serial = (int) saved.number(Tag.ORDER_ID);
            disk.get(key.clear().append(RESTORED).appendNumber(serial), orderKey);
            keepFill(saved.read(Tag.EXEC_ID, execId), orderKey, serial, saved);
        }
    }

    /** Writes the orders' part of a local checkpoint, which refers to their files. */
    public void saveLocal(Consumer<Fields> checkpoint) {
        store.flush();
        checkpoint.accept(disk.checkpoint());
        checkpoint.accept(line.clear()
                .add(FILL_COUNT, fillCount)
                .add(ENDED_COUNT, endedCount)
                .add(HIGHEST_CL_ORD_ID, highestClOrdId));
        store.saveLocal(checkpoint);
    }

    /** Loads a local checkpoint into a new instance, and returns whether its files are complete. */
    public boolean restoreLocal(Lines checkpoint) {
        DiskMap restored = DiskMap.restore(directory, checkpoint.next());
        if (restored == null) {
            return false;
        }
        disk = restored;
        store = new OrderStore(disk, budget);
        Fields counts = checkpoint.next();
        fillCount = (int) counts.number(FILL_COUNT);
        endedCount = (int) counts.number(ENDED_COUNT);
        counts.read(HIGHEST_CL_ORD_ID, highestClOrdId);
        store.restoreLocal(checkpoint);
        return true;
    }

    /** Loads one order. Its serial number becomes its index in the checkpoint. */
    private void restoreOrder(Lines checkpoint, boolean mayHaveFills) {
        List<String> clOrdIds = new ArrayList<>();
        Order order = store.create(new OrderKey(), key.clear()).restore(checkpoint.next(), checkpoint, clOrdIds);
        if (store.find(order.key) == null) {
            store.add(order, null);
        } else {
            store.addDisplaced(order);
        }
        clOrdIds.forEach(each -> putClOrdId(Text.of(each), order));
        if (mayHaveFills) {
            disk.put(key.clear().append(RESTORED).appendNumber(order.place.serial), order.place.key);
        }
        store.writeBack();
    }

    /** The record has the order's serial number, the position of its previous ClOrdID's record, and its key. */
    private void putClOrdId(Text clOrdId, @Nullable Order order) {
        if (clOrdId.isAbove(highestClOrdId)) {
            highestClOrdId.set(clOrdId);
        }
        if (order == null) {
            disk.put(clOrdIdKey(clOrdId), value.clear().appendBinary(NO_ORDER, Integer.BYTES));
            return;
        }
        OrderStore.keyOf(order.key, key);
        value.clear()
                .appendBinary(order.place.serial, Integer.BYTES)
                .appendBinary(order.place.lastClOrdIdAt + 1, POSITION_LENGTH)
                .append(key);
        long position = disk.put(clOrdIdKey(clOrdId), value);
        // A cancel that comes too late is common, and its ClOrdID need not outlast the day.
        if (settings.isV1() || order.isLive() || order.place.lastClOrdIdAt == DiskMap.ABSENT) {
            order.place.lastClOrdIdAt = position;
            OrderStore.onChanged(order);
        }
    }

    private List<String> clOrdIdsOf(Order order) {
        List<String> clOrdIds = new ArrayList<>();
        for (long at = order.place.lastClOrdIdAt; at != DiskMap.ABSENT && clOrdIds.size() < MAX_CARRIED_CL_ORD_IDS; ) {
            disk.read(at, key, value);
            clOrdIds.add(key.subSequence(1, key.length()));
            at = value.binaryAt(Integer.BYTES, POSITION_LENGTH) - 1;
        }
        Collections.reverse(clOrdIds);
        return clOrdIds;
    }

    private void keepFill(Text execId, Text orderKey, int serial, Fields fill) {
        line.clear()
                .add(KEY, orderKey)
                .add(SERIAL, serial)
                .add(FILL_COUNT, ++fillCount)
                .copy(fill, Fills.KEPT_TAGS);
        disk.put(key.clear().append(FILL).append(execId), line.encoded());
    }

    private boolean readFill(Text fillKey, Fields into) {
        return disk.get(fillKey, value)
                && fillCount
                                - into.clear()
                                        .addEncoded(value.array(), 0, value.length())
                                        .number(FILL_COUNT)
                        < (settings.isV1() ? MAX_FILLS_IN_V1 : MAX_FILLS);
    }

    private @Nullable Order orderOf(Fields fill) {
        return store.find(fill.read(KEY, key), (int) fill.number(SERIAL));
    }

    private void forEachFill(boolean any, BiConsumer<Text, Fields> action) {
        Text recordKey = new Text();
        Text execId = new Text();
        Fields fill = new Fields();
        long end = any && fillCount > 0 ? disk.length() : 0;
        for (long at = 0; at < end; ) {
            at = disk.read(at, recordKey, value);
            if (recordKey.charAt(0) == FILL && !value.isEmpty() && readFill(recordKey, fill)) {
                action.accept(execId.clear().append(recordKey.array(), 1, recordKey.length() - 1), fill);
                store.writeBack();
            }
        }
    }

    private Text clOrdIdKey(Text clOrdId) {
        return key.clear().append(CL_ORD_ID).append(clOrdId);
    }
}
