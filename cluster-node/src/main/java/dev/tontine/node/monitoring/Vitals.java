package dev.tontine.node.monitoring;

import dev.tontine.client.internal.Values;
import dev.tontine.node.Gauge;
import dev.tontine.node.NodeRole;
import dev.tontine.node.StatusBoard;
import java.time.Clock;
import java.util.Optional;

/** Judges from a node's board whether it is alive, and whether it is a working member. */
final class Vitals {
    static final long SILENCE_MS = 10_000;
    static final long MAX_READY_LAG_BYTES = 16 << 20;

    private final StatusBoard board;
    private final Clock clock;

    Vitals(StatusBoard board, Clock clock) {
        this.board = board;
        this.clock = clock;
    }

    /** Why it should be restarted, if it should. An election is no reason: a restart would only prolong it. */
    Optional<String> whyUnhealthy() {
        long silentMs = clock.millis() - board.get(Gauge.HEARTBEAT_MS);
        return silentMs > SILENCE_MS ? Optional.of("no heartbeat for " + silentMs + " ms") : Optional.empty();
    }

    /** Why the cluster cannot count on it, if it cannot. */
    Optional<String> whyNotReady() {
        NodeRole role = board.role();
        if (!role.isActive()) {
            return Optional.of(Values.word(role));
        }
        long lagBytes = commitLagBytes();
        return lagBytes > MAX_READY_LAG_BYTES
                ? Optional.of(lagBytes + " bytes behind the committed log")
                : whyUnhealthy();
    }

    /** The commit position is posted less often than the applied one, which may so seem to be ahead. */
    long commitLagBytes() {
        return Math.max(0, board.get(Gauge.COMMIT_POSITION) - board.get(Gauge.APPLIED_POSITION));
    }
}
