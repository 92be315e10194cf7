package dev.tontine.node.feed;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A queue of messages in fixed-size chunks, with no message split between two. It grows a chunk at a time and never
 * copies, so adding is always quick. When full it drops everything, since a subscriber can recover and matching must not
 * wait.
 */
final class ChunkQueue {
    // A chunk's own fields, its buffer's, and its array's header.
    private static final int CHUNK_OVERHEAD_BYTES = 104;

    private final int chunkBytes;
    private final int maxChunks;
    private Chunk first;
    private Chunk last;
    private @Nullable Chunk freeChunks;
    private int chunks = 1;
    private long added;
    private boolean overflowed;

    /** Whole messages, back to back. */
    static final class Chunk {
        final UnsafeBuffer bytes;
        int length;

        /** How many messages were added to the queue before this chunk's first. */
        long messagesBefore;

        private @Nullable Chunk next;

        private Chunk(int capacity) {
            bytes = new UnsafeBuffer(new byte[capacity]);
        }
    }

    ChunkQueue(int chunkBytes, int maxHeapBytes) {
        this.chunkBytes = chunkBytes;
        maxChunks = maxHeapBytes / (chunkBytes + CHUNK_OVERHEAD_BYTES);
        first = new Chunk(chunkBytes);
        last = first;
    }

    /** The oldest chunk, which is empty only if the queue is. */
    Chunk first() {
        return first;
    }

    boolean isEmpty() {
        return first.length == 0;
    }

    /** Whether the first chunk will receive no more messages. */
    boolean isFirstFull() {
        return first != last;
    }

    /** How many messages have ever been added, dropped ones included. */
    long added() {
        return added;
    }

    /** Whether the queue has dropped messages for lack of room since it was last cleared. */
    boolean hasOverflowed() {
        return overflowed;
    }

    /** Reserves room for one message, and returns its offset in {@link #claimed}. The room is not zeroed. */
    int claim(int length) {
        if (last.length + length > chunkBytes) {
            grow();
        }
        added++;
        last.length += length;
        return last.length - length;
    }

    UnsafeBuffer claimed() {
        return last.bytes;
    }

    void add(DirectBuffer message, int offset, int length) {
        int at = claim(length);
        last.bytes.putBytes(at, message, offset, length);
    }

    void removeFirst() {
        Chunk removed = first;
        removed.length = 0;
        if (removed.next == null) {
            removed.messagesBefore = added;
        } else {
            first = removed.next;
            removed.next = freeChunks;
            freeChunks = removed;
            chunks--;
        }
    }

    void clear() {
        while (!isEmpty()) {
            removeFirst();
        }
        overflowed = false;
    }

    private void grow() {
        if (chunks >= maxChunks) {
            clear();
            overflowed = true;
            return;
        }
        Chunk chunk = freeChunks == null ? new Chunk(chunkBytes) : freeChunks;
        freeChunks = chunk.next;
        chunk.next = null;
        chunk.messagesBefore = added;
        last.next = chunk;
        last = chunk;
        chunks++;
    }
}
