package dev.tontine.engine.book;

import dev.tontine.schema.OrderType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The life of orders: the pool that they come from, the index by id, and the list of all live ones in time order. */
public final class Orders {
    private final OrderIndex index = new OrderIndex();
    private final ArrayDeque<Entry> spareEntries = new ArrayDeque<>();
    private final Routes.Pool routePool = new Routes.Pool();
    private @Nullable Order spare;
    private @Nullable Order oldest;
    private @Nullable Order newest;
    private int live;

    public @Nullable Order find(Firm firm, long id0, long id1, long id2) {
        return index.find(firm, id0, id1, id2);
    }

    /** The start of the list that {@link Order#newer} goes along. */
    public @Nullable Order oldest() {
        return oldest;
    }

    public int live() {
        return live;
    }

    public Routes.Pool routePool() {
        return routePool;
    }

    /** The live orders that pass a test, in time order. */
    public List<Order> select(Predicate<Order> test) {
        List<Order> selected = new ArrayList<>();
        for (Order order = oldest; order != null; order = order.newer) {
            if (test.test(order)) {
                selected.add(order);
            }
        }
        return selected;
    }

    /** Takes an order from the pool, for the caller to fill in and {@link #open}. */
    public Order take(Instrument instrument, Firm firm, long terms, long limit, int qty) {
        Order order = spare;
        if (order == null) {
            order = new Order(instrument, firm);
        } else {
            spare = order.older;
            order.instrument = instrument;
            order.firm = firm;
            order.filled = 0;
            order.show = 0;
            order.mtv = 0;
            order.mtvLocal = false;
            order.excepted = false;
            order.marketValueCents = 0;
            order.directed = null;
        }
        order.terms = terms;
        order.limit = limit;
        order.qty = qty;
        return order;
    }

    /**
     * Makes an order live, as the newest.
     *
     * @param byId whether a cancel can find it; quotes and commitments are not found that way
     */
    public void open(Order order, long sequence, boolean byId) {
        live++;
        if (byId) {
            index.add(order);
        }
        append(order, sequence);
    }

    /** Gives an order that is out of the book a new limit and time. */
    public void renew(Order order, long limit, long sequence) {
        detach(order);
        order.limit = limit;
        append(order, sequence);
    }

    /**
     * To be called when an order's open quantity has changed. With none left it goes back to the pool, though it stays
     * readable until the next order is taken.
     */
    public void update(Order order) {
        if (order.leaves() > 0) {
            expose(order, order.leaves());
            return;
        }
        detach(order);
        live--;
        if (order.indexed) {
            index.remove(order);
        } else if (order.type() == OrderType.QUOTE) {
            order.instrument.maker(order.firm).setQuote(order.isBuy(), null);
        }
        order.older = spare;
        spare = order;
    }

    /** Brings a firm's live orders into line with its having become a market maker, or gained risk limits. */
    public void review(Firm firm) {
        for (Order order = oldest; order != null; order = order.newer) {
            if (order.firm == firm) {
                markForMaker(order);
                expose(order, order.leaves());
            }
        }
    }

    Entry takeEntry(Order owner, long price, long time) {
        Entry entry = spareEntries.isEmpty() ? new Entry(owner) : spareEntries.removeLast();
        entry.order = owner;
        entry.price = price;
        entry.time = time;
        return entry;
    }

    void release(Entry entry) {
        spareEntries.addLast(entry);
    }

    private void append(Order order, long sequence) {
        order.sequence = sequence;
        order.time = sequence;
        order.older = newest;
        order.newer = null;
        if (newest == null) {
            oldest = order;
        } else {
            newest.newer = order;
        }
        newest = order;
        markForMaker(order);
        expose(order, order.leaves());
    }

    private void detach(Order order) {
        if (order.older == null) {
            oldest = order.newer;
        } else {
            order.older.newer = order.newer;
        }
        if (order.newer == null) {
            newest = order.older;
        } else {
            order.newer.older = order.older;
        }
        expose(order, 0);
        Entry marker = order.makerMarker;
        if (marker != null) {
            order.instrument.maker(order.firm).orders(order.isBuy()).remove(marker);
            order.makerMarker = null;
            release(marker);
        }
    }

    private void markForMaker(Order order) {
        if (order.firm.marketMaker && order.instrument.option && order.indexed && order.makerMarker == null) {
            Entry marker = takeEntry(order, order.limit, 0);
            order.instrument.maker(order.firm).orders(order.isBuy()).add(marker);
            order.makerMarker = marker;
        }
    }

    private static void expose(Order order, int qty) {
        RiskLimits limits = order.firm.risk;
        if (limits != null) {
            limits.exposure += (qty - order.exposedQty) * RiskLimits.unitValue(order);
            order.exposedQty = qty;
        }
    }
}
