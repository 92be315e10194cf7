package dev.tontine.node.monitoring;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.monitoring.Monitored;
import dev.tontine.server.monitoring.MonitoringServer;
import dev.tontine.transport.Values;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A node's health, readiness and metrics, as its status board shows them. */
public final class MonitoredNode implements Monitored {
    static final long SILENCE_MS = 10_000;
    static final long MAX_READY_LAG_BYTES = 16 << 20;

    private final StatusBoard board;
    private final long diskTimeoutNs;
    private final LongSupplier monotonicNs;
    private final NodeMetrics metrics;

    MonitoredNode(NodeConfig config, StatusBoard board, Clock clock, LongSupplier monotonicNs) {
        this.board = board;
        this.monotonicNs = monotonicNs;
        diskTimeoutNs = config.diskTimeoutNs();
        metrics = new NodeMetrics(config, board, this, clock);
    }

    /** Serves a node's pages, unless its config turns monitoring off. */
    public static Optional<MonitoringServer> serve(NodeConfig config, StatusBoard board) {
        Monitored node = new MonitoredNode(config, board, Clock.systemUTC(), System::nanoTime);
        return config.monitoringAddress().map(address -> MonitoringServer.listen(address, node));
    }

    /** An election does not make a node unhealthy: a restart would only prolong it. */
    @Override
    public Optional<String> whyUnhealthy() {
        long silentMs = board.silenceMs(monotonicNs.getAsLong());
        return silentMs > SILENCE_MS ? Optional.of("no heartbeat for " + silentMs + " ms") : Optional.empty();
    }

    @Override
    public Optional<String> whyNotReady() {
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

    @Override
    public String role() {
        return Values.word(board.role());
    }

    @Override
    public MetricSnapshots metrics() {
        return metrics.collect();
    }

    long diskWaitNs() {
        return board.diskWaitNs(monotonicNs.getAsLong());
    }

    /** The commit position is posted after the service has seen it, so the applied position may seem to be ahead. */
    long commitLagBytes() {
        return Math.max(0, board.get(Gauge.COMMIT_POSITION) - board.get(Gauge.APPLIED_POSITION));
    }
}
