package dev.tontine.engine.book;

import dev.tontine.schema.text.Prices;

/** The only code that puts shares into lanes and takes them out, so markers and the public view never fall behind. */
public final class Book {
    private final Orders orders;
    private final PlainOrders plain;
    private final PublicView publicView;
    private long lastDisplayId;

    Book(Orders orders, PlainOrders plain, PublicView publicView) {
        this.plain = plain;
        this.orders = orders;
        this.publicView = publicView;
    }

    public long lastDisplayId() {
        return lastDisplayId;
    }

    /** For a restore: the next display takes the id after this one. */
    public void lastDisplayId(long id) {
        lastDisplayId = id;
    }

    /** Places an order or reserve that is in no lane. */
    public void place(Entry entry, Lane lane, long price) {
        Order order = entry.order;
        entry.price = price;
        order.side.add(entry, lane);
        if (lane == Lane.DISPLAYED) {
            order.displayId = ++lastDisplayId;
            publicView.displayed(order.node);
            if (Terms.isCustomer(order.terms) && order.instrument.option) {
                mark(order, Lane.CUSTOMERS, price, order.time);
            }
        }
    }

    /**
     * {@link #place}, for a folded order with the latest time. It says whether that opened a level. The caller passes the
     * folded orders in, since the compiler cannot know that ours are the same and would look up their array again.
     */
    public boolean display(PlainOrders plain, int node, BookSide side, int cents, long time) {
        plain.place(node, cents * Prices.CENT, time, ++lastDisplayId);
        publicView.displayedLast(node);
        return side.displayed.addPlain(plain, node, cents, time);
    }

    /** Puts a folded order back where a snapshot had it. */
    public void restore(int node, BookSide side, long price, long time, long displayId) {
        plain.place(node, price, time, displayId);
        side.displayed.add(node, price, time);
    }

    /** {@link #lift}, for a folded order. It says whether that emptied a level. */
    public boolean undisplay(PlainOrders plain, int node, BookSide side) {
        publicView.reduced(node, 0);
        return side.displayed.remove(plain, node);
    }

    /** Takes traded shares off a folded order, and ends it if that is all. */
    public void fill(int node, BookSide side, int qty) {
        if (qty < plain.qty(node)) {
            plain.addFilled(node, qty);
            reduceTo(node, plain.qty(node) - qty);
        } else {
            undisplay(plain, node, side);
            plain.close(node);
        }
    }

    /** Takes shares off a folded order, which keeps its place and at least one share. */
    public void reduceTo(int node, int qty) {
        if (qty != plain.qty(node)) {
            publicView.reduced(node, qty);
            plain.resize(node, qty);
        }
    }

    /** Indexes a placed entry under a price. Markers at one price are in no particular order. */
    public void mark(Entry entry, Lane index, long price) {
        mark(entry, index, price, 0);
    }

    public void unmark(Entry entry) {
        Entry marker = entry.marker;
        if (marker != null) {
            entry.order.side.remove(marker);
            entry.marker = null;
            orders.release(marker);
        }
    }

    /** Takes an entry out of its lane, if it is in one. It keeps its shares. */
    public void lift(Entry entry) {
        if (entry.isPlaced()) {
            if (entry.isIn(Lane.DISPLAYED)) {
                publicView.reduced(entry.node, 0);
            } else if (entry.isIn(Lane.WAITING)) {
                publicView.auctionInterest(entry.order.instrument);
            }
            entry.order.side.remove(entry);
            unmark(entry);
        }
    }

    /** Takes a whole order out of the book, folding its reserve back in. */
    public void withdraw(Order order) {
        lift(order);
        Entry reserve = order.reserve;
        if (reserve != null) {
            order.qty += reserve.qty;
            reduce(reserve, reserve.qty);
        }
    }

    /** Splits off the shares beyond an unplaced order's displayed size, as a reserve with the order's time. */
    public Entry splitReserve(Order order, int qty) {
        Entry reserve = orders.takeEntry(order, Price.NONE, order.sequence);
        reserve.qty = qty;
        order.qty -= qty;
        order.reserve = reserve;
        return reserve;
    }

    /** Takes shares off one part of an order, which keeps its place. */
    public void reduce(Entry entry, int qty) {
        Order order = entry.order;
        entry.qty -= qty;
        if (entry.qty > 0) {
            if (entry.isIn(Lane.DISPLAYED)) {
                publicView.reduced(order.node, entry.qty);
            }
        } else if (entry.isReserve()) {
            lift(entry);
            order.reserve = null;
            orders.release(entry);
        } else {
            if (order.reserve != null && entry.isPlaced()) {
                order.side.awaitRefill(order);
            }
            lift(entry);
        }
    }

    /** Takes shares off an order, reserve first (GEN-6). */
    public void reduceFromBack(Order order, int qty) {
        int rest = qty;
        Entry reserve = order.reserve;
        if (reserve != null) {
            rest -= Math.min(qty, reserve.qty);
            reduce(reserve, qty - rest);
        }
        if (rest > 0) {
            reduce(order, rest);
        }
    }

    private void mark(Entry entry, Lane index, long price, long time) {
        Entry marker = orders.takeEntry(entry.order, price, time);
        entry.order.side.add(marker, index);
        entry.marker = marker;
    }
}
