package dev.tontine.importers.orders;

import dev.tontine.input.InputException;

/** Refuses an import that would run out of memory, before the garbage collector spends minutes finding that out. */
final class HeapLimit {
    private static final int BYTES_PER_ORDER = 512;
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    private HeapLimit() {}

    static void requireFor(int openOrders) {
        if (openOrders > HEAP_BYTES / BYTES_PER_ORDER) {
            throw new InputException(
                    "more orders are open than the " + (openOrders - 1) + " that the heap has room for;"
                            + " give it more, as in TONTINE_JAVA_OPTS=-Xmx" + 4 * (1 + (HEAP_BYTES >> 30)) + "g");
        }
    }
}
