package dev.tontine.client.feed;

import org.jspecify.annotations.Nullable;

/** The displayed shares of one order. The object is used again once they are gone, so do not keep it across a poll. */
public final class DisplayedOrder {
    long id;
    int qty;
    Level level;

    @Nullable
    DisplayedOrder ahead;

    @Nullable
    DisplayedOrder behind;

    @Nullable
    DisplayedOrder nextInTable;

    DisplayedOrder(Level level) {
        this.level = level;
    }

    /** The feed's id for it, which has nothing to do with the id that its firm gave it. */
    public long id() {
        return id;
    }

    /** The size on display. */
    public int qty() {
        return qty;
    }

    /** The price and side that it stands at. */
    public Level level() {
        return level;
    }

    /** The next in rank at this price, or null if it is last. */
    public @Nullable DisplayedOrder next() {
        return behind;
    }
}
