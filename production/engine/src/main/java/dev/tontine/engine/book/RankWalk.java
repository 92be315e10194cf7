package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** A reusable cursor over one side's lit entries in rank order. The book must not change under it. */
public final class RankWalk {
    private static final Lane[] LANES = {Lane.DISPLAYED, Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT};

    private final @Nullable Entry[] cursors = new Entry[LANES.length];

    /** Starts over, and gives the first entry. */
    public @Nullable Entry start(BookSide side) {
        for (int i = 0; i < LANES.length; i++) {
            cursors[i] = side.first(LANES[i]);
        }
        return next();
    }

    public @Nullable Entry next() {
        Entry best = null;
        int bestIndex = 0;
        for (int i = 0; i < LANES.length; i++) {
            Entry candidate = cursors[i];
            if (candidate != null && (best == null || candidate.ranksAheadOf(best))) {
                best = candidate;
                bestIndex = i;
            }
        }
        if (best != null) {
            cursors[bestIndex] = best.order.side.after(best);
        }
        return best;
    }

    /** The first displayed entry among those not yet given. */
    public @Nullable Entry displayedAhead() {
        return cursors[0];
    }
}
