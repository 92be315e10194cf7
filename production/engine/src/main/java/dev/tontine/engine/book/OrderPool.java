package dev.tontine.engine.book;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Recycles orders and their parts. An order that has ended stays readable, but for its extras, until one is taken. */
final class OrderPool {
    private static final int CHUNK = 1024;

    // Every order ever made, in chunks so that growing copies nothing.
    private final List<Order[]> made = new ArrayList<>();
    private final ObjectPool<Entry> entries = new ObjectPool<>(ObjectPool.MAX_SMALL);
    private final ObjectPool<Extras> extrasPool = new ObjectPool<>(ObjectPool.MAX_SMALL);
    private final Timers timers;
    private @Nullable Order free;
    private int madeCount;

    OrderPool(Timers timers) {
        this.timers = timers;
    }

    Order take(Instrument instrument, Firm firm) {
        Order order = free;
        if (order == null) {
            return make(instrument, firm);
        }
        free = order.olderOfFirm;
        order.filled = 0;
        order.excepted = false;
        return order;
    }

    void release(Order order) {
        assert !order.isPlaced() && order.marker == null && order.exposure == 0;
        Extras extras = order.extras;
        if (extras != null) {
            order.extras = null;
            release(extras);
        }
        order.olderOfFirm = free;
        free = order;
    }

    /** An order's extras, which are created if it has none. */
    Extras extrasOf(Order order) {
        if (order.extras == null) {
            Extras kept = extrasPool.take();
            order.extras = kept != null ? kept : new Extras();
        }
        return order.extras;
    }

    /** Takes an entry to serve as a reserve or a marker. */
    Entry takeEntry(Order owner, long price, long time, int qty) {
        Entry kept = entries.take();
        Entry entry = kept != null ? kept : new Entry(owner);
        entry.order = owner;
        entry.price = price;
        entry.time = time;
        entry.qty = qty;
        return entry;
    }

    void releaseEntry(Entry entry) {
        assert !entry.isPlaced() && entry.marker == null;
        entry.detach();
        entries.release(entry);
    }

    /** Visits the live orders in allocation order, which is fast. No result may depend on that order. */
    void forEachLive(Consumer<Order> action) {
        for (int i = 0; i < madeCount; i++) {
            Order order = made.get(i / CHUNK)[i % CHUNK];
            if (order.live) {
                action.accept(order);
            }
        }
    }

    private void release(Extras extras) {
        timers.cancel(extras.expiry);
        for (int i = 0; i < extras.legs.size(); i++) {
            extras.legs.get(i).clearAlert();
        }
        extras.clear();
        extrasPool.release(extras);
    }

    private Order make(Instrument instrument, Firm firm) {
        if (madeCount % CHUNK == 0) {
            made.add(new Order[CHUNK]);
        }
        Order order = new Order(instrument, firm);
        made.get(madeCount / CHUNK)[madeCount++ % CHUNK] = order;
        return order;
    }
}
