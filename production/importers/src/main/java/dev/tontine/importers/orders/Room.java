package dev.tontine.importers.orders;

import dev.tontine.input.InputException;

/** Refuses an import that would run out of memory, before the collector spends minutes finding that out. */
final class Room {
    private static final int BYTES_AN_ORDER = 512;
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    private Room() {}

    static void requireFor(int openOrders) {
        if (openOrders > HEAP_BYTES / BYTES_AN_ORDER) {
            throw new InputException(
                    "more orders are open than the " + (openOrders - 1) + " that the heap has room for;"
                            + " give it more, as in TONTINE_JAVA_OPTS=-Xmx" + 4 * (1 + (HEAP_BYTES >> 30)) + "g");
        }
    }
}
