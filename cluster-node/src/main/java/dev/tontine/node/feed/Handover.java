package dev.tontine.node.feed;

import org.jspecify.annotations.Nullable;

/**
 * Passes messages from the engine's thread to the feed's thread. They swap two queues, so that neither ever waits.
 *
 * <p>The messages are in the feed's format, without sequence numbers. A {@code SnapshotBegin} voids all earlier messages,
 * and the feed is silent from there to the {@code SnapshotEnd}.
 */
final class Handover {
    private static final int CHUNK_BYTES = 32 * 1024;
    private static final int LARGE_BYTES = 4 * 1024;

    /** Set by the feed's thread: whether there has been a subscriber recently. */
    volatile boolean hasSubscribers;

    private FeedWriter filling;
    private FeedWriter other;
    private volatile @Nullable ChunkQueue handed;
    private volatile boolean large;

    Handover(int maxQueueBytes) {
        filling = new FeedWriter(new ChunkQueue(CHUNK_BYTES, maxQueueBytes));
        other = new FeedWriter(new ChunkQueue(CHUNK_BYTES, maxQueueBytes));
    }

    /** For the engine's thread: where to write. */
    FeedWriter writer() {
        return filling;
    }

    /** For the engine's thread: hands over the queue, unless it has overflowed or the other queue is still being read. */
    boolean pass() {
        if (filling.messages.isEmpty() || filling.messages.hasOverflowed() || handed != null) {
            return false;
        }
        FeedWriter full = filling;
        filling = other;
        other = full;
        large = full.messages.first().length >= LARGE_BYTES;
        handed = full.messages;
        return true;
    }

    /** For the feed's thread: what is to be read, if anything. */
    @Nullable
    ChunkQueue peek() {
        return handed;
    }

    /** Whether more than a few commands' messages are waiting to be read. */
    boolean isLarge() {
        return handed != null && large;
    }

    /** For the feed's thread: gives back the queue that it has emptied. */
    void release() {
        handed = null;
    }
}
