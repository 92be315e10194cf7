package dev.tontine.node.monitoring;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.transport.Values;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Judges from a node's board whether it is alive, and whether it is a working member. */
final class HealthCheck {
    static final long SILENCE_MS = 10_000;
    static final long MAX_READY_LAG_BYTES = 16 << 20;

    private final StatusBoard board;
    private final long diskTimeoutNs;
    private final LongSupplier monotonicNs;

    HealthCheck(StatusBoard board, long diskTimeoutNs, LongSupplier monotonicNs) {
        this.board = board;
        this.diskTimeoutNs = diskTimeoutNs;
        this.monotonicNs = monotonicNs;
    }

    /** Why it should be restarted, if it should. An election is no reason: a restart would only prolong it. */
    Optional<String> whyUnhealthy() {
        long silentMs = board.silenceMs(monotonicNs.getAsLong());
        return silentMs > SILENCE_MS ? Optional.of("no heartbeat for " + silentMs + " ms") : Optional.empty();
    }

    /** Why the cluster cannot count on it, if it cannot. */
    Optional<String> whyNotReady() {
        if (diskWaitNs() >= diskTimeoutNs) {
            return Optional.of("the disk has stalled for " + TimeUnit.NANOSECONDS.toMillis(diskWaitNs()) + " ms");
        }
        NodeRole role = board.role();
        if (!role.isActive()) {
            return Optional.of(Values.word(role));
        }
        long lagBytes = commitLagBytes();
        return lagBytes > MAX_READY_LAG_BYTES
                ? Optional.of(lagBytes + " bytes behind the committed log")
                : whyUnhealthy();
    }

    long diskWaitNs() {
        return board.diskWaitNs(monotonicNs.getAsLong());
    }

    /** The commit position is posted after the service has seen it, so the applied one may seem to be ahead. */
    long commitLagBytes() {
        return Math.max(0, board.get(Gauge.COMMIT_POSITION) - board.get(Gauge.APPLIED_POSITION));
    }
}
