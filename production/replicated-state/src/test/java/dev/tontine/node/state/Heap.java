package dev.tontine.node.state;

import java.lang.management.ManagementFactory;

/** Measures what is held. */
public final class Heap {
    // The serial collector leaves some dead objects in place in all but every fourth full collection.
    private static final int COLLECTIONS = 4;

    private Heap() {}

    public static long bytesInUse() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < COLLECTIONS; i++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
