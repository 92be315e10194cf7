package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** One market maker's interest in one option series. */
public final class Maker {
    final Firm firm;

    private final Ladder buys;
    private final Ladder sells;
    private @Nullable Order bid;
    private @Nullable Order ask;

    Maker(Firm firm, LevelTree.Spares spares) {
        this.firm = firm;
        buys = new Ladder(spares, true, false);
        sells = new Ladder(spares, false, false);
    }

    public @Nullable Order quote(boolean buy) {
        return buy ? bid : ask;
    }

    public void setQuote(boolean buy, @Nullable Order side) {
        if (buy) {
            bid = side;
        } else {
            ask = side;
        }
    }

    /** Markers for its live orders on one side, by limit. */
    public Ladder orders(boolean buy) {
        return buy ? buys : sells;
    }
}
