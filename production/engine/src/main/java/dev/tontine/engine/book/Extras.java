package dev.tontine.engine.book;

import dev.tontine.schema.NewOrderDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that few orders need. Keeping them apart keeps every order small, and one null check skips them all. */
public final class Extras extends InstructionFields {
    /** The displayed size of a reserve order, or 0. */
    public int show;

    /** A block order's minimum triggering volume, or 0. */
    public int mtv;

    public boolean mtvLocal;

    /** What a share of a market order, or a unit of a complex one, counts for in {@link RiskLimits#VALUE_UNIT}s. */
    public long unitValue;

    public @Nullable Firm directed;

    /** A peg's working price before the short-sale test, as last computed. */
    public long pegPrice;

    /** A good-till-time order's expiry. */
    public @Nullable Timer expiry;

    /** A resting complex order's legs. Empty for any other order. */
    public List<Leg> legs = List.of();

    @Nullable
    Entry reserve;

    @Nullable
    Routes routes;

    /** The order's marker in the index of its market maker's own orders. */
    @Nullable
    Entry makerMarker;

    Extras() {}

    /** Whether the order has any instruction of ORD-12 to ORD-17. */
    public boolean hasInstructions() {
        return isAnyFieldSet() || expiry != null;
    }

    /** The expiry time as an event gives it. */
    public long untilNs() {
        return expiry == null ? NewOrderDecoder.untilNsNullValue() : expiry.dueNs;
    }

    void clear() {
        assert reserve == null && routes == null && makerMarker == null : "an order's parts end before it does";
        show = 0;
        mtv = 0;
        mtvLocal = false;
        unitValue = 0;
        clearFields();
        pegPrice = Price.NONE;
        expiry = null;
        legs = List.of();
        directed = null;
    }
}
