package dev.tontine.engine.book;

import dev.tontine.schema.OrderType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The life of orders: the pool that they come from, and the indexes that follow them while they are live. */
public final class Orders {
    private final OrderIndex index = new OrderIndex();
    private final ArrayDeque<Entry> spareEntries = new ArrayDeque<>();
    private final Routes.Pool routePool = new Routes.Pool();

    // Every order ever made. One with no shares open is spare.
    private final List<Order> pool = new ArrayList<>();
    private @Nullable Order spare;
    private int live;

    /** Every word is multiplied, since ids are the firms' to choose and may differ anywhere. */
    public static int hashOf(long firm0, long firm1, long id0, long id1, long id2) {
        long mixed = id0 * 0x9E37_79B9_7F4A_7C15L
                + (firm0 + Long.rotateLeft(id2, 31)) * 0xC2B2_AE3D_27D4_EB4FL
                + (id1 + Long.rotateLeft(firm1, 29)) * 0x1656_67B1_9E37_79F9L;
        return (int) (((mixed ^ (mixed >>> Integer.SIZE)) * 0xD6E8_FEB8_6659_FD93L) >>> Integer.SIZE);
    }

    /** The live order of a firm and id, each given as its words. */
    public @Nullable Order find(long firm0, long firm1, long id0, long id1, long id2) {
        return index.find(hashOf(firm0, firm1, id0, id1, id2), firm0, firm1, id0, id1, id2);
    }

    /** False if no live order has this hash. It is seldom true when none has. */
    public boolean mayHave(int hash) {
        return index.mayHave(hash);
    }

    public int live() {
        return live;
    }

    public Routes.Pool routePool() {
        return routePool;
    }

    /** The live orders that pass a test, in time order. It looks at every order, and allocates. */
    public List<Order> select(Predicate<Order> test) {
        TimeSort selected = new TimeSort();
        for (Order order : pool) {
            if (order.leaves() > 0 && test.test(order)) {
                selected.add(order);
            }
        }
        return selected.sorted();
    }

    /** Takes an order from the pool, for the caller to fill in and {@link #open}. */
    public Order take(Instrument instrument, Firm firm, long terms, long limit, int qty) {
        Order order = spare;
        if (order == null) {
            order = new Order(instrument, firm);
            pool.add(order);
        } else {
            spare = order.nextSpare;
            order.filled = 0;
            order.show = 0;
            order.mtv = 0;
            order.mtvLocal = false;
            order.excepted = false;
            order.marketValueCents = 0;
            order.directed = null;
        }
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
        live++;
        if (byId) {
            index.add(order, hashOf(order.firm.word0, order.firm.word1, order.id0, order.id1, order.id2));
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
     * readable until the next order is taken.
     */
    public void update(Order order) {
        if (order.leaves() > 0) {
            expose(order, order.leaves());
            return;
        }
        untrack(order);
        live--;
        if (order.slot != Order.NO_SLOT) {
            index.remove(order);
        } else if (order.is(OrderType.QUOTE)) {
            order.instrument.maker(order.firm).setQuote(order.isBuy(), null);
        }
        order.nextSpare = spare;
        spare = order;
    }

    /** {@link #open}, for an order of a firm with no risk limits in a stock, whose hash is known. */
    public void openPlain(Order order, long sequence, int hash) {
        live++;
        order.retime(sequence);
        index.add(order, hash);
    }

    /** Ends such an order, once it is out of the book. */
    public void closePlain(Order order) {
        live--;
        order.qty = 0;
        index.remove(order);
        order.nextSpare = spare;
        spare = order;
    }

    /** Brings a firm's live orders into line with its having become a market maker, or gained risk limits. */
    public void review(Firm firm) {
        for (Order order : select(candidate -> candidate.firm == firm)) {
            markForMaker(order);
            expose(order, order.leaves());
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
            order.instrument.maker(order.firm).orders(order.isBuy()).remove(marker);
            order.makerMarker = null;
            release(marker);
        }
    }

    private void markForMaker(Order order) {
        if (order.firm.marketMaker
                && order.instrument.option
                && order.slot != Order.NO_SLOT
                && order.makerMarker == null) {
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
