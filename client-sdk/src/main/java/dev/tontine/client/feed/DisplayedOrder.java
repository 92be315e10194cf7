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

    /** The feed's id for this order, which is unrelated to the id that its firm gave it. */
    public long id() {
        return id;
    }

    /** The size on display. */
    public int qty() {
        return qty;
    }

    /** The price level that this order rests at. */
    public Level level() {
        return level;
    }

    /** The next order in the queue at this price, or null if this is the last. */
    public @Nullable DisplayedOrder next() {
        return behind;
    }
}
