package dev.tontine.engine.book;

import java.util.List;

/** The only code that puts shares into lanes and takes them out, so markers and the public view never fall behind. */
public final class Book {
    private final OrderPool pool;
    private final PublicView publicView;
    private long lastDisplayId;

    Book(OrderPool pool, PublicView publicView) {
        this.pool = pool;
        this.publicView = publicView;
    }

    public long lastDisplayId() {
        return lastDisplayId;
    }

    /** Sets the last display id, during a restore. */
    public void lastDisplayId(long id) {
        lastDisplayId = id;
    }

    /** Places an order or reserve that is in no lane. */
    public void place(Entry entry, Lane lane, long price) {
        assert entry.order.live && entry.qty > 0 && !entry.isPlaced();
        entry.price = price;
        if (lane == Lane.DISPLAYED) {
            display((Order) entry);
        } else {
            entry.order.side.add(entry, lane);
        }
    }

    /**
     * Adds a marker for a placed entry to an index lane. Markers at one price are unordered, except in
     * {@link Lane#DISCRETION}, where they are in time order.
     *
     * @param qty how many of the entry's shares count in the index's totals. When the entry shrinks, its newest marker
     *     is reduced first
     */
    public void mark(Entry entry, Lane index, long price, int qty) {
        mark(entry, index, pool.takeEntry(entry.order, price, index == Lane.DISCRETION ? entry.time : 0, qty));
    }

    public void unmark(Entry entry) {
        while (entry.marker != null) {
            Entry marker = entry.marker;
            entry.order.side.remove(marker);
            entry.marker = marker.marker;
            marker.marker = null;
            pool.releaseEntry(marker);
        }
    }

    /** Takes an entry out of its lane, if it is in one. It keeps its shares. */
    public void remove(Entry entry) {
        if (entry.isDisplayed()) {
            Order order = (Order) entry;
            publicView.removed(order);
            order.side.undisplay(order);
        } else if (entry.isPlaced()) {
            removeUndisplayed(entry);
        }
        unmark(entry);
    }

    /** Moves shares that are not displayed, and will not be, to another price or lane. They keep their marker. */
    public void moveUndisplayed(Entry entry, Lane lane, long price) {
        assert entry.isPlaced() && !entry.isDisplayed() && !entry.isIn(Lane.WAITING);
        BookSide side = entry.order.side;
        side.remove(entry);
        entry.price = price;
        side.add(entry, lane);
    }

    /** Takes a whole order out of the book, joining its reserve back to it. */
    public void withdraw(Order order) {
        remove(order);
        Entry reserve = order.reserve();
        if (reserve != null) {
            order.qty += reserve.qty;
            reduce(reserve, reserve.qty);
        }
    }

    /** Splits off the shares beyond an unplaced order's displayed size, as a reserve with the order's time. */
    public Entry splitReserve(Order order, int qty) {
        assert !order.isPlaced() && order.reserve() == null && qty < order.qty;
        Entry reserve = pool.takeEntry(order, Price.NONE, order.sequence, qty);
        order.qty -= qty;
        pool.extrasOf(order).reserve = reserve;
        return reserve;
    }

    /** Takes shares off one part of an order, which keeps its place. */
    public void reduce(Entry entry, int qty) {
        assert qty > 0 && qty <= entry.qty;
        if (qty == entry.qty) {
            empty(entry);
        } else if (entry.isPlaced()) {
            reduceInPlace(entry, qty);
        } else {
            entry.qty -= qty;
        }
    }

    /** Takes shares off an order, reserve first (GEN-6). */
    public void reduceFromBack(Order order, int qty) {
        int rest = qty;
        Entry reserve = order.reserve();
        if (reserve != null && qty > 0) {
            rest -= Math.min(qty, reserve.qty);
            reduce(reserve, qty - rest);
        }
        if (rest > 0) {
            reduce(order, rest);
        }
    }

    /** Applies the round lot in an equity's settings. Displayed parts below it are queued for a refill (LOT-1). */
    public void applyLot(Instrument equity) {
        int lot = equity.settings.lot;
        for (BookSide side : List.of(equity.bids, equity.asks)) {
            side.setLot(lot);
            for (Entry shown = side.displayed.first(); shown != null; shown = side.after(shown)) {
                if (shown.qty < lot && shown.order.reserve() != null) {
                    side.awaitRefill(shown.order);
                }
            }
        }
    }

    private void display(Order order) {
        order.side.display(order);
        order.displayId = ++lastDisplayId;
        publicView.displayed(order);
        if (order.instrument.option && Terms.isCustomer(order.terms)) {
            mark(order, Lane.CUSTOMERS, pool.takeEntry(order, order.price, order.time, 0));
        }
    }

    private void removeUndisplayed(Entry entry) {
        if (entry.isIn(Lane.WAITING)) {
            publicView.auctionInterest(entry.order.instrument);
        }
        entry.order.side.remove(entry);
    }

    private void empty(Entry entry) {
        int placedQty = entry.isPlaced() ? entry.qty : 0;
        remove(entry);
        entry.qty = 0;
        Extras extras = entry.order.extras;
        if (extras == null || extras.reserve == null) {
            return;
        }
        if (entry == extras.reserve) {
            extras.reserve = null;
            pool.releaseEntry(entry);
        } else if (placedQty >= entry.order.side.lot()) {
            // A displayed part that was under a round lot is already queued for its refill.
            entry.order.side.awaitRefill(entry.order);
        }
    }

    private void reduceInPlace(Entry entry, int qty) {
        Order order = entry.order;
        order.side.reduce(entry, qty);
        if (entry.isDisplayed()) {
            publicView.reduced(order);
            if (order.reserve() != null && entry.qty < order.side.lot() && entry.qty + qty >= order.side.lot()) {
                order.side.awaitRefill(order);
            }
        }
        if (entry.marker != null) {
            reduceMarkers(entry);
        }
    }

    private static void reduceMarkers(Entry entry) {
        int excess = -entry.qty;
        for (Entry marker = entry.marker; marker != null; marker = marker.marker) {
            excess += marker.qty;
        }
        for (Entry marker = entry.marker; marker != null && excess > 0; marker = marker.marker) {
            int taken = Math.min(excess, marker.qty);
            entry.order.side.reduce(marker, taken);
            excess -= taken;
        }
    }

    private static void mark(Entry entry, Lane index, Entry marker) {
        assert entry.isPlaced();
        entry.order.side.add(marker, index);
        marker.marker = entry.marker;
        entry.marker = marker;
    }
}
