package dev.tontine.engine.book;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What few orders have. Keeping it apart keeps every order small, and lets one test pass over all of it. */
public final class Extras {
    /** The displayed size of a reserve order, or 0. */
    public int show;

    /** A block order's minimum triggering volume, or 0. */
    public int mtv;

    public boolean mtvLocal;

    /** What a share of a market order, or a unit of a complex one, counts for in {@link RiskLimits#VALUE_UNIT}s. */
    public long unitValue;

    public @Nullable Firm directed;

    // The terms of ORD-12 to ORD-16, of which an order has one at most. Each is 0 or false if it has not.
    public long discretion;
    public boolean postOnly;
    public long pegOffset;
    public int minQty;

    /** Only until the order enters. */
    public long stop;

    /** Where a peg would work but for the price test, as last computed. */
    public long pegPrice;

    /** A good-till-time order's. */
    public @Nullable Timer expiry;

    /** A resting complex order's, or none. */
    public List<Leg> legs = List.of();

    @Nullable
    Entry reserve;

    @Nullable
    Routes routes;

    /** Its marker among its market maker's own orders. */
    @Nullable
    Entry makerMarker;

    Extras() {}

    /** Whether it has any term that version 1 of the protocol added. */
    public boolean hasAddedTerms() {
        return (discretion | stop | pegOffset | minQty) != 0 || postOnly || expiry != null;
    }

    void clear() {
        assert reserve == null && routes == null && makerMarker == null : "an order's parts end before it does";
        show = 0;
        mtv = 0;
        mtvLocal = false;
        unitValue = 0;
        discretion = Price.NONE;
        postOnly = false;
        pegOffset = 0;
        minQty = 0;
        stop = Price.NONE;
        pegPrice = Price.NONE;
        expiry = null;
        legs = List.of();
        directed = null;
    }
}
