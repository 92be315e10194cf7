package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

/** A reusable cursor over one side's lit prices, best first. The book must not change under it. */
public final class LevelWalk {
    private static final int MOST_LANES = Integer.bitCount(BookSide.LIT);

    private final Ladder[] ladders = new Ladder[MOST_LANES];
    private final Level[] levels = new Level[MOST_LANES];
    private int lanes;
    private long flip;
    private long price;
    private long qty;

    /** Starts over, at the best price. */
    public void start(BookSide side) {
        flip = side.buy ? -1 : 0;
        lanes = 0;
        join(side.displayed);
        for (int rest = side.occupied(BookSide.UNDISPLAYED); rest != 0; rest &= rest - 1) {
            join(requireNonNull(side.ladder(Lane.firstOf(rest))));
        }
        gather();
    }

    /** The price that it stands at, or {@link Price#NONE} after the last. */
    public long price() {
        return price;
    }

    /** The shares at that price, displayed or not. */
    public long qty() {
        return qty;
    }

    public void advance() {
        for (int i = lanes - 1; i >= 0; i--) {
            if (levels[i].price() == price) {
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
        price = Price.NONE;
        qty = 0;
        for (int i = 0; i < lanes; i++) {
            long candidate = levels[i].price();
            if (i == 0 || (candidate ^ flip) < (price ^ flip)) {
                price = candidate;
                qty = levels[i].qty;
            } else if (candidate == price) {
                qty += levels[i].qty;
            }
        }
    }
}
