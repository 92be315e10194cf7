package dev.tontine.node.feed;

import org.jspecify.annotations.Nullable;

/**
 * All that the engine's thread and the feed's share. They swap two queues, so that neither ever waits.
 *
 * <p>The messages are the feed's own, unnumbered. A {@code SnapshotBegin} voids all before it, and the feed is silent
 * from there to a {@code SnapshotEnd}.
 */
final class Handover {
    private static final int CHUNK_BYTES = 32 * 1024;

    /** Set by the feed's thread: whether anyone has listened of late. */
    volatile boolean wanted;

    private FeedWriter filling;
    private FeedWriter other;
    private volatile @Nullable ChunkQueue handed;

    Handover(int mostBytesAQueue) {
        filling = new FeedWriter(new ChunkQueue(CHUNK_BYTES, mostBytesAQueue));
        other = new FeedWriter(new ChunkQueue(CHUNK_BYTES, mostBytesAQueue));
    }

    /** For the engine's thread: where to write. */
    FeedWriter writer() {
        return filling;
    }

    /** For the engine's thread: passes on what is written, unless part is lost or the last lot is still being read. */
    boolean pass() {
        if (filling.messages.isEmpty() || filling.messages.hasOverflowed() || handed != null) {
            return false;
        }
        FeedWriter full = filling;
        filling = other;
        other = full;
        handed = full.messages;
        return true;
    }

    /** For the feed's thread: what is to be read, if anything. */
    @Nullable
    ChunkQueue peek() {
        return handed;
    }

    /** For the feed's thread: gives the queue back, once it has emptied it. */
    void release() {
        handed = null;
    }
}
