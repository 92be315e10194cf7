package dev.tontine.engine.book;

import dev.tontine.schema.OrderType;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The life of orders, and the indexes that follow them while they are live. */
public final class Orders {
    private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

    private final Nodes nodes;
    private final OrderIndex index;
    private final OrderPool pool;
    private final PlainOrders plain;
    private final ArrayDeque<Entry> spareEntries = new ArrayDeque<>();
    private final Routes.Pool routePool = new Routes.Pool();

    Orders(Nodes nodes) {
        this.nodes = nodes;
        index = nodes.plain;
        pool = nodes.pool;
        plain = nodes.plain;
    }

    /** Every word is multiplied, since ids are the firms' to choose and may differ anywhere. */
    public static int hashOf(long firm0, long firm1, long id0, long id1, long id2) {
        long mixed = id0 + id1 * 0x7FEB_352D + id2 * 0x6C8E_9CF5 + firm0 * 0x5BD1_E995 + firm1 * 0x2C1B_3C6D;
        return (int) (((mixed ^ (mixed >>> 29)) * MIXER) >>> Integer.SIZE) | OrderIndex.FOLDED;
    }

    /** The live order of a firm and id, each given as its words. */
    public @Nullable Order find(long firm0, long firm1, long id0, long id1, long id2) {
        int hash = hashOf(firm0, firm1, id0, id1, id2);
        for (int node = index.find(index.head(hash), hash);
                node != Arena.NONE;
                node = index.find(index.chain(node), hash)) {
            Order order = nodes.order(node);
            if (order.is(firm0, firm1, id0, id1, id2)) {
                return order;
            }
        }
        return null;
    }

    /** The live order that has a node. */
    public Order at(int node) {
        return nodes.order(node);
    }

    public int live() {
        return pool.inUse() + plain.count();
    }

    public Routes.Pool routePool() {
        return routePool;
    }

    /**
     * Gives an action the live orders that pass a test, in time order. It looks at every order, and allocates. The
     * action must not keep an order, so that one {@link Order} can serve for all the folded ones that it ends.
     */
    public void forEach(Predicate<Order> test, Consumer<Order> action) {
        nodesByTime(test).forEach(node -> {
            boolean folded = plain.isFolded(node);
            Order order = nodes.order(node);
            action.accept(order);
            if (folded) {
                pool.recycleIfLastEnded(order);
            }
        });
    }

    /** The same for an action that changes nothing, so that no order need be unfolded. */
    public void view(Predicate<Order> test, Consumer<Order> action) {
        nodesByTime(test).forEach(node -> action.accept(nodes.view(node)));
    }

    /** Takes an order from the pool, for the caller to fill in and {@link #open}. */
    public Order take(Instrument instrument, Firm firm, long terms, long limit, int qty) {
        Order order = pool.take(instrument, firm);
        order.assign(instrument, firm, terms);
        order.limit = limit;
        order.qty = qty;
        return order;
    }

    /**
     * Makes an order live.
     *
     * @param byId whether a cancel can find it; quotes and commitments are not found that way
     */
    public void open(Order order, long sequence, boolean byId) {

        order.indexed = byId;
        if (byId) {
            int hash = hashOf(order.firm.word0, order.firm.word1, order.id0, order.id1, order.id2);
            index.add(order.node, hash & ~OrderIndex.FOLDED);
        }
        track(order, sequence);
    }

    /** Gives an order that is out of the book a new limit and time. */
    public void renew(Order order, long limit, long sequence) {
        untrack(order);
        order.limit = limit;
        track(order, sequence);
    }

    /**
     * To be called when an order's open quantity has changed. With none left it goes back to the pool, though it stays
     * readable until this command ends or takes another.
     */
    public void update(Order order) {
        if (order.leaves() > 0) {
            expose(order, order.leaves());
            return;
        }
        untrack(order);
        if (order.indexed) {
            index.remove(order.node);
        } else if (order.is(OrderType.QUOTE)) {
            order.instrument.maker(order.firm).setQuote(order.isBuy(), null);
        }

        pool.release(order);
    }

    /** Brings a firm's live orders into line with its having become a market maker, or gained risk limits. */
    public void review(Firm firm) {
        forEach(order -> order.firm == firm && (firm.risk != null || order.instrument.option), order -> {
            markForMaker(order);
            expose(order, order.leaves());
        });
    }

    Entry takeEntry(Order owner, long price, long time) {
        Entry entry = spareEntries.isEmpty() ? newEntry(owner) : spareEntries.removeLast();
        entry.order = owner;
        entry.price = price;
        entry.time = time;
        return entry;
    }

    void release(Entry entry) {
        spareEntries.addLast(entry);
    }

    private Entry newEntry(Order owner) {
        Entry entry = new Entry(owner);
        nodes.add(entry);
        return entry;
    }

    private IntStream nodesByTime(Predicate<Order> test) {
        TimeSort selected = new TimeSort();
        nodes.forEachOrder(node -> {
            Order order = nodes.view(node);
            if (test.test(order)) {
                selected.add(node, order.sequence);
            }
        });
        return selected.sorted();
    }

    private void track(Order order, long sequence) {
        order.retime(sequence);
        markForMaker(order);
        if (order.firm.risk != null) {
            expose(order, order.leaves());
        }
    }

    private void untrack(Order order) {
        expose(order, 0);
        Entry marker = order.makerMarker;
        if (marker != null) {
            order.instrument.maker(order.firm).orders(order.isBuy()).remove(marker.node);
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
