package dev.tontine.node.state;

import dev.tontine.schema.session.Framing;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Consecutive reports of one login, back to back. */
final class Block {
    final UnsafeBuffer bytes;

    @Nullable
    Block next;

    long index;
    long firstReport;
    int count;
    int length;

    Block(UnsafeBuffer bytes) {
        this.bytes = bytes;
    }

    int reportLength(int offset) {
        return Framing.REPORT_EVENT_OFFSET + Framing.messageLength(bytes, offset + Framing.REPORT_EVENT_OFFSET);
    }

    long nextReport() {
        return firstReport + count;
    }
}
