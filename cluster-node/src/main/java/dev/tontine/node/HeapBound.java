package dev.tontine.node;

import dev.tontine.engine.Engine;
import dev.tontine.node.feed.FeedTap;
import dev.tontine.node.state.Limits;

/**
 * An upper bound on a node's heap, whatever commands it is sent.
 *
 * @param bytes the engine's state, the feed's copy of the books, the logins' histories and the rest of the process
 */
public record HeapBound(long bytes) {
    static final long GB = 1L << 30;

    /** For an order or an instrument, the feed holds at most this share of what the engine does. */
    private static final int FEED_BOOKS_PERCENT = 26;

    private static final long AERON_AND_MONITORING_BYTES = 64L << 20;

    /** From about this size the JVM cannot compress references, so objects are up to twice as large. */
    private static final long MAX_COMPRESSED_HEAP_BYTES = 30 * GB;

    /**
     * Adds the rest of a node to the engine's bound.
     *
     * @param engineBytes from {@link Engine#mostHeapBytes}
     */
    public static HeapBound of(long engineBytes, int maxSessions, boolean compressedReferences) {
        long bytes = engineBytes
                + engineBytes * FEED_BOOKS_PERCENT / 100
                + FeedTap.maxHeapBytes(0, 0)
                + Limits.STANDARD.mostHeapBytes(maxSessions)
                + SpillFiles.mostHeapBytes(maxSessions)
                + AERON_AND_MONITORING_BYTES;
        return new HeapBound(compressedReferences && bytes < MAX_COMPRESSED_HEAP_BYTES ? bytes : 2 * bytes);
    }

    /** The {@code -Xmx} option that covers the bound, with some room for the collector. */
    public String jvmOption() {
        return "-Xmx" + ((bytes + bytes / 32) / GB + 1) + "g";
    }
}
