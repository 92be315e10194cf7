package dev.tontine.gateway;

import dev.tontine.gateway.door.Tally;
import dev.tontine.gateway.journal.Mirror;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.node.monitoring.Metrics;
import dev.tontine.node.monitoring.Monitored;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A gateway's health and metrics. {@code docs/gateway.md} lists them. */
final class GatewayPages implements Monitored {
    private static final String PREFIX = "tontine_gateway_";
    private static final long LONGEST_TURN_MS = 5000;

    private final GatewayConfig config;
    private final Tally tally;
    private final Mirror mirror;
    private final StandbyThread standby;
    private volatile Standing standing = new Standing(Clocks.SYSTEM.steadyMs(), 0, 0, 0);

    /** What the gateway's thread last posted. */
    record Standing(long atMs, int connections, long sessions, int withoutLeader) {}

    GatewayPages(GatewayConfig config, Tally tally, Mirror mirror, StandbyThread standby) {
        this.standby = standby;
        this.config = config;
        this.tally = tally;
        this.mirror = mirror;
    }

    void post(Standing latest) {
        standing = latest;
    }

    @Override
    public Optional<String> whyUnhealthy() {
        return Optional.of("its thread has been stuck for 5 s")
                .filter(why -> Clocks.SYSTEM.steadyMs() - standing.atMs > LONGEST_TURN_MS);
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
        Standing now = standing;
        MetricSnapshots.Builder metrics = MetricSnapshots.builder();
        for (Tally.Count count : Tally.Count.values()) {
            metrics.metricSnapshot(
                    Metrics.counter(PREFIX + count.name().toLowerCase(Locale.ROOT), count.help, tally.get(count)));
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
