package dev.tontine.node;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import java.util.concurrent.TimeUnit;

/** Tells when an active node's log has not grown for a while. */
final class QuietLog {
    private static final long QUIET_NS = TimeUnit.SECONDS.toNanos(2);

    private long position;
    private long movedNs = System.nanoTime();

    boolean isQuiet(StatusBoard board, long nowNs) {
        if (board.get(Gauge.COMMIT_POSITION) != position || !board.role().isActive()) {
            position = board.get(Gauge.COMMIT_POSITION);
            movedNs = nowNs;
        }
        return nowNs - movedNs >= QUIET_NS;
    }
}
