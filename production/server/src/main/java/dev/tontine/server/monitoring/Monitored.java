package dev.tontine.server.monitoring;

import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Optional;

/** What a {@link MonitoringServer} shows of a process. The methods are called on the server's threads. */
public interface Monitored {
    /** Why the process should be restarted, or empty if it is healthy. */
    Optional<String> whyUnhealthy();

    /** Why the process cannot serve, or empty if it is ready. */
    Optional<String> whyNotReady();

    /** The body of a successful {@code /ready}, such as "leader". */
    String role();

    MetricSnapshots metrics();
}
