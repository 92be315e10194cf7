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

/** The orders that a session knows of, by id, by ClOrdID and by fill: those that live, and today's others. */
public final class Orders implements AutoCloseable {
    // What opens a key of the map, beside those of the OrderStore.
    private static final char NAME = 'N';
    private static final char FILL = 'T';
    private static final char RESTORED = 'I';

    /** How many of an order's ClOrdIDs outlast a day: the latest. */
    private static final int MAX_CARRIED_NAMES = 1000;

    // Format 1 forgot the oldest beyond these. The engine itself busts none but the last 2^20 trades.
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
    private static final int HIGHEST_NAME = 5;

    private final Path directory;
    private final HeapBudget budget;
    private final LedgerSettings settings;
    private final Text key = new Text();
    private final Text value = new Text();
    private final Fields line = new Fields();
    /** Most firms count their ClOrdIDs up, and one above all before is known to be new with no look at the disk. */
    private final Text highestName = new Text();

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
        return !clOrdId.isAbove(highestName) && disk.find(nameKey(clOrdId)) != DiskMap.ABSENT;
    }

    /** The order that has had a ClOrdID. It is valid until {@link #settle}. */
    public @Nullable Order named(Text clOrdId) {
        Order onHeap = store.findByClOrdId(clOrdId);
        if (onHeap != null) {
            return onHeap;
        }
        int serial = disk.get(nameKey(clOrdId), value) ? (int) value.binaryAt(0, Integer.BYTES) : NO_ORDER;
        int keyAt = Integer.BYTES + POSITION_LENGTH;
        return serial == NO_ORDER
                ? null
                : store.find(key.clear().append(value.array(), keyAt, value.length() - keyAt), serial);
    }

    /** To be called when no order that has been found is needed any more. */
    public void settle() {
        store.settle();
    }

    public boolean hasLive() {
        return store.hasLive();
    }

    public List<Path> files() {
        return disk.files();
    }

    @Override
    public void close() {
        store.release();
        disk.close();
    }

    Order create(OrderKey names, Text login) {
        return store.create(names, login);
    }

    void discard(Order order) {
        store.discard(order);
    }

    @Nullable
    Order find(OrderKey names) {
        Order order = store.find(names);
        return order == null || isForgotten(order) ? null : order;
    }

    boolean isForgotten(Order order) {
        return settings.isV1() && order.place.endedAt > 0 && endedCount - order.place.endedAt >= MAX_ENDED_IN_V1;
    }

    /** Adds an order that only a bust of its fill can find again. */
    void addUnfindable(Order order) {
        store.addDisplaced(order);
    }

    /** Adds an order, and gives any that had its names before. */
    @Nullable
    Order add(Order order) {
        Order before = store.find(order.key);
        store.add(order, before);
        return before;
    }

    void remove(OrderKey names) {
        Order order = store.find(names);
        if (order != null) {
            store.remove(order);
        }
    }

    void forEachLive(Consumer<Order> action) {
        store.forEachLive(action);
    }

    /** Takes a ClOrdID for an order, or for a request that names none, unless it is taken already. */
    void name(Text clOrdId, @Nullable Order order) {
        if (!isUsed(clOrdId)) {
            putName(clOrdId, order);
        }
    }

    /** The same for one that enters or replaces an order, and that a cancel is so likely to name. */
    void nameAsCurrent(Text clOrdId, @Nullable Order order) {
        if (!isUsed(clOrdId)) {
            putName(clOrdId, order);
            if (order != null && !settings.dropCopy) {
                store.findFasterBy(clOrdId, order);
            }
        }
    }

    void onEnded(Order order) {
        if (settings.dropCopy && settings.isV1()) {
            order.place.endedAt = ++endedCount;
        }
    }

    /** Keeps one side of a trade for its bust: fields with its leg, size, price and the status that it gave. */
    void keepFill(Text execId, Order order, Fields fill) {
        keepFill(execId, OrderStore.keyOf(order.key, value), order.place.serial, fill);
    }

    /** Takes a fill away, sets some fields to what was kept of it, and gives its order; or null if there is none. */
    @Nullable
    Order takeFill(Text execId, Fields fill) {
        if (!readFill(key.clear().append(FILL).append(execId), fill)) {
            return null;
        }
        disk.put(key, value.clear());
        return orderOf(fill);
    }

    /** A new day keeps only what lives. */
    void forgetYesterday() {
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

    /** Saves the orders that live and, if asked, those whose trades may yet be busted. */
    void save(Consumer<Fields> checkpoint, boolean withFills, boolean whole) {
        store.settle();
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
            order.save(line.clear(), namesOf(order), whole, checkpoint);
        });

        forEachFill(withFills, (execId, fill) -> {
            if (indexes.get((int) fill.number(SERIAL)) == saved[0]) {
                Order order = requireNonNull(orderOf(fill));
                saved[0]++;
                order.save(line.clear(), namesOf(order), whole, checkpoint);
            }
        });
        forEachFill(
                withFills,
                (execId, fill) -> checkpoint.accept(line.clear()
                        .add(Tag.EXEC_ID, execId)
                        .add(Tag.ORDER_ID, indexes.get((int) fill.number(SERIAL)))
                        .copy(fill, Fills.KEPT_TAGS)));
    }

    /** Forgets everything, and takes up what {@link #save} wrote. */
    void restore(Lines checkpoint) {
        store.release();
        disk.delete();
        disk = new DiskMap(directory);
        store = new OrderStore(disk, budget);
        fillCount = 0;
        endedCount = 0;
        highestName.clear();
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

    /** Writes its part of a local checkpoint, which refers to its files. */
    void saveLocal(Consumer<Fields> checkpoint) {
        store.flush();
        checkpoint.accept(disk.checkpoint());
        checkpoint.accept(line.clear()
                .add(FILL_COUNT, fillCount)
                .add(ENDED_COUNT, endedCount)
                .add(HIGHEST_NAME, highestName));
        store.saveLocal(checkpoint);
    }

    /** Takes up a local checkpoint in one that is new, and says whether its files are whole. */
    boolean restoreLocal(Lines checkpoint) {
        DiskMap restored = DiskMap.restore(directory, checkpoint.next());
        if (restored == null) {
            return false;
        }
        disk = restored;
        store = new OrderStore(disk, budget);
        Fields counts = checkpoint.next();
        fillCount = (int) counts.number(FILL_COUNT);
        endedCount = (int) counts.number(ENDED_COUNT);
        counts.read(HIGHEST_NAME, highestName);
        store.restoreLocal(checkpoint);
        return true;
    }

    /** An order's serial number is then its index in the checkpoint. */
    private void restoreOrder(Lines checkpoint, boolean mayHaveFills) {
        List<String> names = new ArrayList<>();
        Order order = store.create(new OrderKey(), key.clear()).restore(checkpoint.next(), checkpoint, names);
        if (store.find(order.key) == null) {
            store.add(order, null);
        } else {
            store.addDisplaced(order);
        }
        names.forEach(name -> putName(Text.of(name), order));
        if (mayHaveFills) {
            disk.put(key.clear().append(RESTORED).appendNumber(order.place.serial), order.place.key);
        }
        store.settle();
    }

    /** A name's record has its order's serial number and key, and the position of that order's name before. */
    private void putName(Text clOrdId, @Nullable Order order) {
        if (clOrdId.isAbove(highestName)) {
            highestName.set(clOrdId);
        }
        if (order == null) {
            disk.put(nameKey(clOrdId), value.clear().appendBinary(NO_ORDER, Integer.BYTES));
            return;
        }
        OrderStore.keyOf(order.key, key);
        value.clear()
                .appendBinary(order.place.serial, Integer.BYTES)
                .appendBinary(order.place.lastName + 1, POSITION_LENGTH)
                .append(key);
        long position = disk.put(nameKey(clOrdId), value);
        // A cancel that comes too late is common, and its name need not outlast the day.
        if (settings.isV1() || order.isLive() || order.place.lastName == DiskMap.ABSENT) {
            order.place.lastName = position;
            OrderStore.onChanged(order);
        }
    }

    private List<String> namesOf(Order order) {
        List<String> names = new ArrayList<>();
        for (long at = order.place.lastName; at != DiskMap.ABSENT && names.size() < MAX_CARRIED_NAMES; ) {
            disk.read(at, key, value);
            names.add(key.subSequence(1, key.length()));
            at = value.binaryAt(Integer.BYTES, POSITION_LENGTH) - 1;
        }
        Collections.reverse(names);
        return names;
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
                store.settle();
            }
        }
    }

    private Text nameKey(Text clOrdId) {
        return key.clear().append(NAME).append(clOrdId);
    }
}
