package dev.tontine.node;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerLog;
import java.util.Locale;

/** Posts the heap that the venue's limits can need, and warns if the node has less. It runs off the engine's thread. */
final class HeapMonitor {
    private static final boolean COMPRESSED_REFERENCES = System.getProperty("java.vm.compressedOopsMode") != null;

    private final StatusBoard board;
    private final int maxSessions;
    private final long maxHeapBytes;
    private long engineBytes;

    HeapMonitor(StatusBoard board, int maxSessions, long maxHeapBytes) {
        this.board = board;
        this.maxSessions = maxSessions;
        this.maxHeapBytes = maxHeapBytes;
    }

    void tick() {
        long posted = board.get(Gauge.ENGINE_MAX_HEAP_BYTES);
        if (posted == engineBytes) {
            return;
        }
        engineBytes = posted;
        HeapBound need = HeapBound.of(engineBytes, maxSessions, COMPRESSED_REFERENCES);
        boolean wasTooSmall = board.get(Gauge.HEAP_NEEDED_BYTES) > maxHeapBytes;
        board.set(Gauge.HEAP_NEEDED_BYTES, need.bytes());
        String figures = "the heap is " + gigabytes(maxHeapBytes) + " and the venue's limits can need "
                + gigabytes(need.bytes());
        if (need.bytes() > maxHeapBytes) {
            ServerLog.warn(figures + ", so orders could exhaust it: start every node with " + need.jvmOption()
                    + ", or lower max-orders, max-instruments or max-firms with the 'limits' command");
        } else if (wasTooSmall) {
            ServerLog.info(figures + ", which now fits");
        }
    }

    private static String gigabytes(long bytes) {
        return String.format(Locale.ROOT, "%.2f GB", (double) bytes / HeapBound.GB);
    }
}
