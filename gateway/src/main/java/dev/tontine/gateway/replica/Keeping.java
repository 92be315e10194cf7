package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.journal.SegmentWriter;
import java.util.ArrayDeque;
import java.util.Deque;

/** Works out how far reports may be acknowledged: only once the other gateways hold them may the venue drop them. */
final class Keeping {
    private final Surroundings gateway;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private long lastKept;

    private record Mark(Segment segment, long position, long report) {}

    Keeping(Surroundings gateway, long lastKept) {
        this.gateway = gateway;
        this.lastKept = lastKept;
    }

    void onWritten(SegmentWriter writer, long report) {
        // Peers copy only the newest segment, and its checkpoint stands for those before.
        if (!marks.isEmpty() && marks.getLast().segment != writer.segment()) {
            marks.clear();
        }
        marks.add(new Mark(writer.segment(), writer.position(), report));
        lastKept();
    }

    long lastKept() {
        long held = marks.isEmpty() ? 0 : gateway.lengthHeldOf(marks.getFirst().segment);
        while (!marks.isEmpty() && marks.getFirst().position <= held) {
            lastKept = marks.remove().report;
        }
        return lastKept;
    }
}
