package dev.tontine.client;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Bytes up to a limit. An ordinary client has them all from the start, so that sending allocates nothing. A host has
 * hundreds of clients, mostly quiet, so theirs start small.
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
