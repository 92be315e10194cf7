package dev.tontine.server.monitoring;

import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Optional;

/** What a {@link MonitoringServer} shows of a process. It is asked from the server's threads. */
public interface Monitored {
    /** Why it should be restarted, if it should. */
    Optional<String> whyUnhealthy();

    /** Why it cannot serve, if it cannot. */
    Optional<String> whyNotReady();

    /** What it is serving as. */
    String role();

    /** Its numbers as they stand. */
    MetricSnapshots metrics();
}
