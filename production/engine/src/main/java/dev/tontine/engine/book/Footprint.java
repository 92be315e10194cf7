package dev.tontine.engine.book;

/**
 * The most heap that a venue's state can take, with compressed references. Each figure is of the worst case that
 * commands can build, which {@code FootprintTest} builds and measures. An ordinary book takes a sixth as much.
 */
public final class Footprint {
    /** An order with a timer, a reserve and two markers, each alone at its price, and its share of a sort of all orders. */
    public static final long BYTES_PER_ORDER = 1_000;

    /**
     * An order's share of the arrays that auctions keep: up to eight places in their sorts, a limit in each side's depth, and a
     * place among the {@link RepricedOrders}.
     */
    public static final long AUCTION_BYTES_PER_ORDER = 175;

    /** An instrument that every away venue quotes, and that has used its other lanes. */
    public static final long BYTES_PER_INSTRUMENT = 3_500;

    /** A firm with risk limits, besides its restricted symbols. */
    public static final long BYTES_PER_FIRM = 550;

    /** The trades that can be busted, the filter of waiting stops, and the object pools. */
    static final long FIXED_BYTES = 200L << 20;

    private Footprint() {}

    /** Lowering a limit removes nothing, so each table counts at its limit or its current size, whichever is larger. */
    public static long maxBytes(Venue venue) {
        long orders = Math.max(venue.maxOrders, venue.orders.live());
        long instruments = Math.max(venue.maxInstruments, venue.instruments.size());
        long firms = Math.max(venue.maxFirms, venue.firms.size());
        return FIXED_BYTES
                + orders * (BYTES_PER_ORDER + AUCTION_BYTES_PER_ORDER)
                + instruments * BYTES_PER_INSTRUMENT
                + firms * (BYTES_PER_FIRM + instruments / Byte.SIZE);
    }
}
