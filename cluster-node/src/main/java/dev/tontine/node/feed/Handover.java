package dev.tontine.node.feed;

import dev.tontine.client.internal.MessageQueue;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine's thread and the feed's share. They swap two queues, so that neither ever waits.
 *
 * <p>The messages are the feed's own, unnumbered. A {@code SnapshotBegin} voids all before it, and the feed is silent
 * from there to a {@code SnapshotEnd}.
 */
final class Handover {
    /** Set by the feed's thread: whether anyone has listened of late. */
    volatile boolean wanted;

    private FeedWriter filling = new FeedWriter();
    private FeedWriter other = new FeedWriter();
    private volatile @Nullable MessageQueue handed;

    /** For the engine's thread: where to write. */
    FeedWriter writer() {
        return filling;
    }

    /** For the engine's thread: passes on what is written, unless the last lot is still being read. */
    boolean pass() {
        if (filling.messages.isEmpty() || handed != null) {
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
    MessageQueue peek() {
        return handed;
    }

    /** For the feed's thread: gives back what it has read. */
    void release(MessageQueue read) {
        read.clear();
        handed = null;
    }
}
