package dev.tontine.audit;

/** One place in the queue: an order, or a reserve order's shown part or its reserve. Only its size may change. */
final class Part {
    /** The classes of GEN-3, first to last. */
    enum Tier {
        MARKET,
        DISPLAYED,
        HIDDEN
    }

    final Order order;
    final long price;
    final Tier tier;
    final long time;
    int qty;

    Part(Order order, long price, Tier tier, long time, int qty) {
        this.order = order;
        this.price = price;
        this.tier = tier;
        this.time = time;
        this.qty = qty;
    }

    boolean isDisplayed() {
        return tier == Tier.DISPLAYED;
    }
}
