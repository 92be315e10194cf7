package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.ReportWriter;
import dev.tontine.gateway.journal.Segment;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Tracks how far reports may be acknowledged. The venue may drop a report only once the other gateways have it. */
final class ReplicationWatermark {
    private final GatewayContext gateway;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private long lastKept;

    private record Mark(Segment segment, long position, long report) {}

    ReplicationWatermark(GatewayContext gateway) {
        this.gateway = gateway;
    }

    void onWritten(@Nullable ReportWriter writer, long report) {
        if (writer == null) {
            return;
        }
        // A new segment's checkpoint supersedes the earlier segments.
        if (!marks.isEmpty() && marks.getLast().segment != writer.segment()) {
            marks.clear();
        }
        marks.add(new Mark(writer.segment(), writer.end(), report));
        advance();
    }

    /** Advances the watermark to what the other gateways now have. */
    void advance() {
        long held = marks.isEmpty() ? 0 : gateway.lengthHeldOf(marks.getFirst().segment);
        while (!marks.isEmpty() && marks.getFirst().position <= held) {
            lastKept = marks.remove().report;
        }
    }

    long lastKept() {
        return lastKept;
    }
}
