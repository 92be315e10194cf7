package dev.tontine.client;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A buffer with a maximum capacity. An ordinary client allocates it in full, so that sending allocates nothing. A
 * {@code Host} runs hundreds of clients, mostly quiet, so their buffers start small.
 */
final class GrowingBuffer {
    private static final int HOSTED_CAPACITY = 512;

    final UnsafeBuffer bytes;
    private final int maxCapacity;

    GrowingBuffer(int maxCapacity, boolean hosted) {
        this.maxCapacity = maxCapacity;
        bytes = new UnsafeBuffer(new byte[hosted ? HOSTED_CAPACITY : maxCapacity]);
    }

    /** Grows to hold a length, or as far as the limit, and keeps its contents. */
    void ensureCapacity(int length) {
        if (length > bytes.capacity() && bytes.capacity() < maxCapacity) {
            int capacity = Math.min(maxCapacity, Math.max(length, 2 * bytes.capacity()));
            bytes.wrap(Arrays.copyOf(bytes.byteArray(), capacity));
        }
    }
}
