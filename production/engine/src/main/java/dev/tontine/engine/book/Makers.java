package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What each market maker has in each option series, so that OPT-2 and OPT-6 find it without a scan. */
public final class Makers {
    private final HashIndex index = new HashIndex();
    private final ObjectPool<Maker> free = new ObjectPool<>(ObjectPool.MAX_SMALL);
    private final OrderPool pool;
    private final BookPools pools;

    Makers(OrderPool pool, BookPools pools) {
        this.pool = pool;
        this.pools = pools;
    }

    public @Nullable Maker find(Instrument series, Firm firm) {
        long key = keyOf(series, firm);
        Maker maker = (Maker) index.first(KeyHash.ofName(key, 0, 0));
        while (maker != null && maker.key != key) {
            maker = (Maker) maker.nextInBucket;
        }
        return maker;
    }

    /** One side of a firm's quote, if it has one. */
    public @Nullable Order quote(Instrument series, @Nullable Firm firm, boolean buy) {
        Maker maker = firm == null ? null : find(series, firm);
        return maker == null ? null : maker.quote(buy);
    }

    public void addQuote(Order side) {
        Maker maker = ownerOf(side);
        assert maker.quote(side.isBuy()) == null : "one quote a series";
        maker.setQuote(side.isBuy(), side);
    }

    void removeQuote(Order side) {
        Maker maker = ownerOf(side);
        maker.setQuote(side.isBuy(), null);
        removeIfEmpty(maker);
    }

    /** Indexes an order by its limit, if it is a market maker's in a series. */
    void mark(Order order) {
        if (order.firm.marketMaker && order.instrument.option && order.findable && !order.isComplex()) {
            addMarker(order, pool.extrasOf(order));
        }
    }

    void unmark(Order order) {
        Extras extras = order.extras;
        if (extras != null && extras.makerMarker != null) {
            removeMarker(order, extras.makerMarker);
            extras.makerMarker = null;
        }
    }

    private void addMarker(Order order, Extras extras) {
        if (extras.makerMarker == null) {
            Maker maker = ownerOf(order);
            Ladder markers = maker.orders(order.isBuy());
            if (markers == null) {
                markers = pools.takeLadder(order.isBuy());
                maker.setOrders(order.isBuy(), markers);
            }
            extras.makerMarker = pool.takeEntry(order, order.limit, 0, 0);
            markers.add(extras.makerMarker);
        }
    }

    private void removeMarker(Order order, Entry marker) {
        Maker maker = ownerOf(order);
        Ladder markers = requireNonNull(maker.orders(order.isBuy()));
        markers.remove(marker);
        pool.releaseEntry(marker);
        if (markers.isEmpty()) {
            pools.release(markers);
            maker.setOrders(order.isBuy(), null);
            removeIfEmpty(maker);
        }
    }

    private Maker ownerOf(Order order) {
        Maker maker = find(order.instrument, order.firm);
        if (maker == null) {
            Maker recycled = free.take();
            maker = recycled != null ? recycled : new Maker();
            maker.key = keyOf(order.instrument, order.firm);
            index.add(maker, KeyHash.ofName(maker.key, 0, 0));
        }
        return maker;
    }

    private void removeIfEmpty(Maker maker) {
        if (maker.isEmpty()) {
            index.remove(maker);
            maker.nextInBucket = null;
            free.release(maker);
        }
    }

    private static long keyOf(Instrument series, Firm firm) {
        return (long) firm.index << Integer.SIZE | series.index;
    }
}
