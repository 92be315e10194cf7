package dev.tontine.node.monitoring;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.schema.RejectReason;
import dev.tontine.server.monitoring.Metrics;
import dev.tontine.transport.Values;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot.InfoDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.File;
import java.time.Clock;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A node's gauges as Prometheus metrics. {@code docs/monitoring.md} lists them. */
final class NodeMetrics {
    private static final String PREFIX = "tontine_";
    private static final double MS_PER_SECOND = 1e3;
    private static final double NS_PER_SECOND = 1e9;

    private final NodeConfig config;
    private final StatusBoard board;
    private final MonitoredNode node;
    private final Clock clock;
    private final double startSeconds;

    NodeMetrics(NodeConfig config, StatusBoard board, MonitoredNode node, Clock clock) {
        this.config = config;
        this.board = board;
        this.node = node;
        this.clock = clock;
        startSeconds = nowSeconds();
    }

    MetricSnapshots collect() {
        return new MetricSnapshots(Stream.of(consensus(), trading(), snapshots(), resources())
                .flatMap(List::stream)
                .toList());
    }

    private List<MetricSnapshot> consensus() {
        return List.of(
                role(),
                gauge("ready", "1 if /ready succeeds.", node.whyNotReady().isEmpty() ? 1 : 0),
                gauge("term", "The leadership term.", Gauge.TERM),
                gauge("commit_position_bytes", "How far the log is committed.", Gauge.COMMIT_POSITION),
                gauge("applied_position_bytes", "How far the log is applied.", Gauge.APPLIED_POSITION),
                gauge("commit_lag_bytes", "Log that is committed and not yet applied.", node.commitLagBytes()),
                gauge(
                        "disk_wait_seconds",
                        "How long the log has been waiting for the disk.",
                        node.diskWaitNs() / NS_PER_SECOND),
                counter("disk_stalls", "Waits for the disk that were long enough to be a stall.", Gauge.DISK_STALLS),
                gauge(
                        "clock_offset_seconds",
                        "How far the node's time is ahead of the wall clock.",
                        board.get(Gauge.CLOCK_OFFSET_NS) / NS_PER_SECOND),
                counter("aeron_errors", "Errors and warnings from Aeron and the service.", Gauge.ERRORS));
    }

    private List<MetricSnapshot> trading() {
        return List.of(
                counter("commands", "Commands applied, with those replayed at the start.", Gauge.COMMANDS),
                counter("events", "Events since the venue was new.", Gauge.EVENT_COUNT),
                rejects(),
                gauge("rules_version", "The version of the rules in force.", Gauge.RULES_VERSION),
                gauge(
                        "agreed_rules_version",
                        "The latest rules that every member is known to know.",
                        Gauge.AGREED_RULES_VERSION),
                gauge("clients", "Logins that have a session.", Gauge.CLIENTS),
                gauge("live_orders", "Live orders, quote sides and commitments.", Gauge.LIVE_ORDERS));
    }

    private List<MetricSnapshot> snapshots() {
        boolean any = board.get(Gauge.SNAPSHOT_POSITION) > 0;
        double sinceSeconds = any ? board.get(Gauge.SNAPSHOT_TIME_NS) / NS_PER_SECOND : startSeconds;
        InfoSnapshot.Builder last =
                InfoSnapshot.builder().name(PREFIX + "snapshot").help("The last snapshot's position and state hash.");
        Labels labels = Labels.of(
                "position",
                Long.toString(board.get(Gauge.SNAPSHOT_POSITION)),
                "hash",
                HexFormat.of().toHexDigits(board.get(Gauge.SNAPSHOT_HASH)));
        return List.of(
                last.dataPoint(new InfoDataPointSnapshot(labels)).build(),
                counter("snapshot_failures", "Snapshots that could not be made.", Gauge.SNAPSHOT_FAILURES),
                gauge(
                        "snapshot_age_seconds",
                        "Time since the last snapshot, or since the node started if there is none.",
                        Math.max(0, nowSeconds() - sinceSeconds)),
                gauge(
                        "snapshot_pause_seconds",
                        "The longest that a command waited here while the last snapshot was made.",
                        board.get(Gauge.SNAPSHOT_PAUSE_NS) / NS_PER_SECOND));
    }

    private List<MetricSnapshot> resources() {
        File disk = config.dir().toFile();
        Runtime jvm = Runtime.getRuntime();
        return List.of(
                gauge("start_time_seconds", "When the node started, since 1970.", startSeconds),
                gauge("disk_free_bytes", "Room left where the log is kept.", disk.getUsableSpace()),
                gauge("disk_size_bytes", "The size of that file system.", disk.getTotalSpace()),
                gauge(
                        "shared_memory_free_bytes",
                        "Room left for Aeron's buffers.",
                        config.sharedMemory().toFile().getUsableSpace()),
                gauge("heap_used_bytes", "Java heap in use, garbage included.", jvm.totalMemory() - jvm.freeMemory()),
                gauge("heap_max_bytes", "The most that the heap can grow to.", jvm.maxMemory()),
                gauge("heap_needed_bytes", "The most heap that the venue's limits can need.", Gauge.HEAP_NEEDED_BYTES));
    }

    private MetricSnapshot role() {
        NodeRole current = board.role();
        GaugeSnapshot.Builder roles =
                GaugeSnapshot.builder().name(PREFIX + "role").help("1 for the role that the node has.");
        for (NodeRole role : EnumSet.range(NodeRole.STARTING, NodeRole.LEADER)) {
            roles.dataPoint(GaugeDataPointSnapshot.builder()
                    .labels(Labels.of("role", Values.word(role)))
                    .value(role == current ? 1 : 0)
                    .build());
        }
        return roles.build();
    }

    // Every reason is there from the start, so that a rate sees the first reject too.
    private MetricSnapshot rejects() {
        CounterSnapshot.Builder rejects =
                CounterSnapshot.builder().name(PREFIX + "rejects").help("Commands that the engine refused.");
        for (RejectReason reason : EnumSet.complementOf(EnumSet.of(RejectReason.NULL_VAL))) {
            rejects.dataPoint(CounterDataPointSnapshot.builder()
                    .labels(Labels.of("reason", Values.word(reason)))
                    .value((double) board.rejects(reason))
                    .build());
        }
        return rejects.build();
    }

    private MetricSnapshot counter(String name, String help, Gauge source) {
        return Metrics.counter(PREFIX + name, help, board.get(source));
    }

    private MetricSnapshot gauge(String name, String help, Gauge source) {
        return gauge(name, help, board.get(source));
    }

    private static MetricSnapshot gauge(String name, String help, Number value) {
        return Metrics.gauge(PREFIX + name, help, value);
    }

    private double nowSeconds() {
        return clock.millis() / MS_PER_SECOND;
    }
}
