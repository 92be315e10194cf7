package dev.tontine.node;

import dev.tontine.node.config.Profile;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.transport.ProportionalIdleStrategy;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** Supplies the idle strategies of a node's threads. Threads that sleep do so for longer once the log has gone quiet. */
final class NodeIdleStrategy {
    private static final long QUIET_NS = TimeUnit.SECONDS.toNanos(2);

    private final Profile profile;
    private volatile boolean quiet;
    private long position;
    private long movedNs = System.nanoTime();

    NodeIdleStrategy(Profile profile) {
        this.profile = profile;
    }

    /** For a thread that every command passes through. */
    IdleStrategy forHotPath() {
        return profile == Profile.LOW_LATENCY ? new BusySpinIdleStrategy() : forBackground();
    }

    /** For any other thread. */
    IdleStrategy forBackground() {
        return new ProportionalIdleStrategy(() -> quiet);
    }

    void observe(StatusBoard board, long nowNs) {
        if (board.get(Gauge.COMMIT_POSITION) != position || !board.role().isActive()) {
            position = board.get(Gauge.COMMIT_POSITION);
            movedNs = nowNs;
        }
        quiet = nowNs - movedNs >= QUIET_NS;
    }
}
