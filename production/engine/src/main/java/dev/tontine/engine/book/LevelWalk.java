package dev.tontine.engine.book;

/** A reusable cursor over one side's lit prices, best first. The book must not change under it. */
public final class LevelWalk {
    private static final int MAX_LANES = Long.bitCount(BookSide.LIT);

    private final Ladder[] ladders = new Ladder[MAX_LANES];
    private final Level[] levels = new Level[MAX_LANES];
    private int lanes;
    private long rank;
    private long qty;

    /** Starts over, at the best price. */
    public void start(BookSide side) {

        lanes = 0;
        join(side.displayed);
        for (long rest = side.occupied(BookSide.UNDISPLAYED); rest != 0; rest &= rest - 1) {
            join(side.firstLadderOf(rest));
        }
        gather();
    }

    /** The current price, or {@link Price#NONE} after the last. */
    public long price() {
        return Rank.priceOrNone(rank);
    }

    /** The shares at the current price, displayed or not. */
    public long qty() {
        return qty;
    }

    public void advance() {
        for (int i = lanes - 1; i >= 0; i--) {
            if (levels[i].rank == rank) {
                Level next = ladders[i].after(levels[i]);
                if (next != null) {
                    levels[i] = next;
                } else {
                    ladders[i] = ladders[--lanes];
                    levels[i] = levels[lanes];
                }
            }
        }
        gather();
    }

    private void join(Ladder ladder) {
        Level first = ladder.firstLevel();
        if (first != null) {
            ladders[lanes] = ladder;
            levels[lanes++] = first;
        }
    }

    private void gather() {
        rank = Rank.NONE;
        qty = 0;
        for (int i = 0; i < lanes; i++) {
            if (levels[i].rank < rank) {
                rank = levels[i].rank;
                qty = levels[i].qty;
            } else if (levels[i].rank == rank) {
                qty += levels[i].qty;
            }
        }
    }
}
