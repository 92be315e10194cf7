package dev.tontine.node.feed;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Messages in a chain of equal chunks, none across two. It grows a chunk at a time and never copies, so adding to it
 * never takes long. When it is full it drops all that it holds, since a subscriber can recover and matching must not wait.
 */
final class ChunkQueue {
    // A chunk's own fields, its buffer's, and its array's header.
    private static final int CHUNK_OVERHEAD_BYTES = 104;

    private final int chunkBytes;
    private final int mostChunks;
    private Chunk first;
    private Chunk last;
    private @Nullable Chunk spares;
    private int chunks = 1;
    private long added;
    private boolean overflowed;

    /** Whole messages, end to end. */
    static final class Chunk {
        final UnsafeBuffer bytes;
        int length;

        /** How many messages were added to the queue before its first. */
        long messagesBefore;

        private @Nullable Chunk next;

        private Chunk(int capacity) {
            bytes = new UnsafeBuffer(new byte[capacity]);
        }
    }

    /** Makes one that never takes more than {@code mostHeapBytes}. */
    ChunkQueue(int chunkBytes, int mostHeapBytes) {
        this.chunkBytes = chunkBytes;
        mostChunks = mostHeapBytes / (chunkBytes + CHUNK_OVERHEAD_BYTES);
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

    /** Whether the first chunk will be given nothing more. */
    boolean isFirstFull() {
        return first != last;
    }

    /** How many messages it has ever been given, dropped ones included. */
    long added() {
        return added;
    }

    /** Whether it has dropped messages for want of room since it was last cleared. */
    boolean hasOverflowed() {
        return overflowed;
    }

    /** Makes room for one message, and returns where that starts in {@link #claimed}. The room is not zeroed. */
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
            removed.next = spares;
            spares = removed;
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
        if (chunks >= mostChunks) {
            clear();
            overflowed = true;
            return;
        }
        Chunk chunk = spares == null ? new Chunk(chunkBytes) : spares;
        spares = chunk.next;
        chunk.next = null;
        chunk.messagesBefore = added;
        last.next = chunk;
        last = chunk;
        chunks++;
    }
}
