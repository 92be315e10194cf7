package dev.tontine.node.monitoring;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.monitoring.Monitored;
import dev.tontine.server.monitoring.MonitoringServer;
import dev.tontine.transport.Values;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Clock;
import java.util.Optional;
import java.util.function.LongSupplier;

/** A node, as its status board shows it. */
public final class MonitoredNode implements Monitored {
    private final StatusBoard board;
    private final HealthCheck vitals;
    private final NodeMetrics metrics;

    MonitoredNode(NodeConfig config, StatusBoard board, Clock clock, LongSupplier monotonicNs) {
        this.board = board;
        vitals = new HealthCheck(board, config.diskTimeoutNs(), monotonicNs);
        metrics = new NodeMetrics(config, board, vitals, clock);
    }

    /** Serves a node's pages, unless its config turns monitoring off. */
    public static Optional<MonitoringServer> serve(NodeConfig config, StatusBoard board) {
        Monitored node = new MonitoredNode(config, board, Clock.systemUTC(), System::nanoTime);
        return config.monitoringAddress().map(address -> MonitoringServer.listen(address, node));
    }

    @Override
    public Optional<String> whyUnhealthy() {
        return vitals.whyUnhealthy();
    }

    @Override
    public Optional<String> whyNotReady() {
        return vitals.whyNotReady();
    }

    @Override
    public String role() {
        return Values.word(board.role());
    }

    @Override
    public MetricSnapshots metrics() {
        return metrics.collect();
    }
}
