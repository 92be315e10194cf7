package dev.tontine.node.monitoring;

import dev.tontine.node.NodeConfig;
import dev.tontine.node.StatusBoard;
import dev.tontine.transport.Values;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Clock;
import java.util.Optional;
import java.util.function.LongSupplier;

/** A node, as its status board shows it. */
final class MonitoredNode implements Monitored {
    private final StatusBoard board;
    private final Vitals vitals;
    private final NodeMetrics metrics;

    MonitoredNode(NodeConfig config, StatusBoard board, Clock clock, LongSupplier monotonicNs) {
        this.board = board;
        vitals = new Vitals(board, config.diskTimeoutNs(), monotonicNs);
        metrics = new NodeMetrics(config, board, vitals, clock);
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
