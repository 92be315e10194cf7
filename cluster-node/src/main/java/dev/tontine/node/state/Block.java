package dev.tontine.node.state;

import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Consecutive reports of one login, laid out as they go on the wire. */
final class Block {
    final UnsafeBuffer bytes;

    @Nullable
    Block next;

    long index;
    long firstReport;
    int count;
    int length;

    Block(int capacity) {
        bytes = new UnsafeBuffer(new byte[capacity]);
    }

    long nextReport() {
        return firstReport + count;
    }
}
