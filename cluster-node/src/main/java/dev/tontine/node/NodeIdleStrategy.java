package dev.tontine.node;

import dev.tontine.node.config.Profile;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.transport.EasingIdleStrategy;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** What a node's threads do while they have no work. Those that sleep, sleep longer once the log has gone quiet. */
final class NodeIdleStrategy {
    private static final long QUIET_NS = TimeUnit.SECONDS.toNanos(2);

    private final Profile profile;
    private volatile boolean resting;
    private long position;
    private long movedNs = System.nanoTime();

    NodeIdleStrategy(Profile profile) {
        this.profile = profile;
    }

    /** For a thread that every command passes through. */
    IdleStrategy onPath() {
        return profile == Profile.LOW_LATENCY ? new BusySpinIdleStrategy() : offPath();
    }

    /** For any other thread. */
    IdleStrategy offPath() {
        return new EasingIdleStrategy(() -> resting);
    }

    void observe(StatusBoard board, long nowNs) {
        if (board.get(Gauge.COMMIT_POSITION) != position || !board.role().isActive()) {
            position = board.get(Gauge.COMMIT_POSITION);
            movedNs = nowNs;
        }
        resting = nowNs - movedNs >= QUIET_NS;
    }
}
