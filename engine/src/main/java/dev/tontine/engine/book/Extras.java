package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** What few orders have. Keeping it apart keeps every order small, and lets one test pass over all of it. */
public final class Extras {
    /** The displayed size of a reserve order, or 0. */
    public int show;

    /** A block order's minimum triggering volume, or 0. */
    public int mtv;

    public boolean mtvLocal;

    /** What one share of a market order counts for in its firm's exposure. */
    public int marketValueCents;

    public @Nullable Firm directed;

    @Nullable
    Entry reserve;

    @Nullable
    Routes routes;

    /** Its marker among its market maker's own orders. */
    @Nullable
    Entry makerMarker;

    Extras() {}

    void clear() {
        assert reserve == null && routes == null && makerMarker == null : "an order's parts end before it does";
        show = 0;
        mtv = 0;
        mtvLocal = false;
        marketValueCents = 0;
        directed = null;
    }
}
