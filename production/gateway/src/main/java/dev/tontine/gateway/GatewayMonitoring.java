package dev.tontine.gateway;

import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.journal.JournalMirror;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.server.monitoring.Metrics;
import dev.tontine.server.monitoring.Monitored;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A gateway's health and metrics. {@code docs/gateway.md} lists them. */
final class GatewayMonitoring implements Monitored {
    private static final String PREFIX = "tontine_gateway_";
    private static final long MAX_TURN_MS = 5000;

    private final GatewayConfig config;
    private final Counters counters;
    private final JournalMirror mirror;
    private final StandbyThread standby;
    private volatile Status status = new Status(Clocks.SYSTEM.monotonicMs(), 0, 0, 0);

    /** A snapshot that the gateway's thread posts for the monitoring thread. */
    record Status(long atMs, int connections, long sessions, int withoutLeader) {}

    GatewayMonitoring(GatewayConfig config, Counters counters, JournalMirror mirror, StandbyThread standby) {
        this.standby = standby;
        this.config = config;
        this.counters = counters;
        this.mirror = mirror;
    }

    void post(Status latest) {
        status = latest;
    }

    @Override
    public Optional<String> whyUnhealthy() {
        return Optional.of("its thread has been stuck for 5 s")
                .filter(why -> Clocks.SYSTEM.monotonicMs() - status.atMs > MAX_TURN_MS);
    }

    @Override
    public Optional<String> whyNotReady() {
        return whyUnhealthy()
                .or(() ->
                        Optional.of("it is copying another gateway's journals").filter(why -> !mirror.isUpToDate()));
    }

    @Override
    public String role() {
        return "gateway";
    }

    @Override
    public MetricSnapshots metrics() {
        Status now = status;
        MetricSnapshots.Builder metrics = MetricSnapshots.builder();
        for (Counters.Count count : Counters.Count.values()) {
            metrics.metricSnapshot(
                    Metrics.counter(PREFIX + count.name().toLowerCase(Locale.ROOT), count.help, counters.get(count)));
        }
        Stream.of(
                        gauge(
                                "ready",
                                "1 if it would answer a logon.",
                                whyNotReady().isEmpty() ? 1 : 0),
                        gauge("connections", "Open connections from firms.", now.connections),
                        gauge("sessions", "Sessions logged on, or logging on.", now.sessions),
                        gauge(
                                "max_sessions",
                                "The most that it takes.",
                                config.policy().maxSessions()),
                        gauge("sessions_without_leader", "Sessions that cannot reach the cluster.", now.withoutLeader),
                        gauge(
                                "peers",
                                "The other gateways in its config.",
                                config.peers().size()),
                        gauge("peers_copying", "Those that are copying its journals.", mirror.peersCopying()),
                        gauge(
                                "order_memory_ratio",
                                "How full the heap for live orders is. Beyond 1 they wait on disk.",
                                standby.budget.fullness()),
                        gauge(
                                "sessions_behind",
                                "Sessions whose journals it has yet to catch up with.",
                                standby.standby.behind()),
                        gauge(
                                "disk_free_bytes",
                                "Room for the journals.",
                                config.dir().toFile().getUsableSpace()))
                .forEach(metrics::metricSnapshot);
        return metrics.build();
    }

    private static MetricSnapshot gauge(String name, String help, Number value) {
        return Metrics.gauge(PREFIX + name, help, value);
    }
}
