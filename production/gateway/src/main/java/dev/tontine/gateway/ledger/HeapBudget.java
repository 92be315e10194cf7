package dev.tontine.gateway.ledger;

import java.util.concurrent.atomic.AtomicLong;

/** How many live orders all of a gateway's sessions may keep on the heap. The rest go to disk. Thread-safe. */
public final class HeapBudget {
    /** An order with the longest terms takes up to three times this. */
    private static final int BYTES_PER_ORDER = 1024;

    private static final int SHARES_OF_HEAP = 5;

    private final AtomicLong held = new AtomicLong();
    private final long max;

    public HeapBudget(long maxOrders) {
        max = maxOrders;
    }

    /** A fifth of this process's heap. */
    public static HeapBudget ofThisProcess() {
        return new HeapBudget(Runtime.getRuntime().maxMemory() / SHARES_OF_HEAP / BYTES_PER_ORDER);
    }

    /** The fraction of the budget that is in use. */
    public double fullness() {
        return (double) held.get() / (double) max;
    }

    boolean tryTake() {
        if (held.get() >= max) {
            return false;
        }
        held.incrementAndGet();
        return true;
    }

    void giveBack() {
        held.decrementAndGet();
    }
}
