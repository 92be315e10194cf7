package dev.tontine.engine.book;

/** The only code that puts shares into lanes and takes them out, so markers and the public view never fall behind. */
public final class Book {
    private final Orders orders;
    private final PublicView publicView;
    private long lastDisplayId;

    Book(Orders orders, PublicView publicView) {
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
            publicView.displayed(order);
            if (Terms.isCustomer(order.terms) && order.instrument.option) {
                mark(order, Lane.CUSTOMERS, price, order.time);
            }
        }
    }

    /** {@link #place}, for a stock's order that has the latest time and is all displayed at its limit. */
    public void display(Order order) {
        order.price = order.limit;
        order.lane = Entry.DISPLAYED;
        order.side.displayed.add(order);
        order.displayId = ++lastDisplayId;
        publicView.displayed(order);
    }

    /** {@link #lift}, for a displayed order with no marker. */
    public void undisplay(Order order) {
        publicView.reduced(order, 0);
        order.side.displayed.remove(order);
        order.lane = Entry.NO_LANE;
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
                publicView.reduced(entry.order, 0);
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
                publicView.reduced(order, entry.qty);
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
