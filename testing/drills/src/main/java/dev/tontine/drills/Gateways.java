package dev.tontine.drills;

import dev.tontine.drills.fix.FixLoad;
import dev.tontine.drills.load.Load;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.server.Await;
import dev.tontine.server.JavaProcess;
import dev.tontine.transport.Address;
import java.net.HttpURLConnection;
import java.util.Map;
import java.util.Optional;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A drill's two gateways, and the FIX firms that trade through them. Each action goes on the timeline. */
final class Gateways implements AutoCloseable {
    private final LocalCluster cluster;
    private final Timeline timeline;
    private final LocalGateways processes;
    private @Nullable FixLoad firms;
    private int active;

    Gateways(LocalCluster cluster, Timeline timeline) {
        this.cluster = cluster;
        this.timeline = timeline;
        processes = new LocalGateways(cluster, JavaProcess.IGNORING_THE_TERMINAL);
    }

    /** Starts both gateways, and logs the firms on to gateway 0. */
    void start(Load load, long seed) {
        processes.start(Map.of());
        firms = FixLoad.start(
                cluster,
                load,
                processes.configs().stream().map(GatewayConfig::fix).toList(),
                seed);
        timeline.note("two gateways are up, and a firm in FIX 4.2 and one in 4.4 each send " + FixLoad.DRILL_RATE
                + " requests a second");
    }

    /** The firms, if the gateways have been started. */
    Optional<FixLoad> firms() {
        return Optional.ofNullable(firms);
    }

    /** Sends SIGKILL to the gateway that the firms are logged on to. */
    void killActive() {
        timeline.note("SIGKILL to gateway " + active);
        processes.kill(active);
        active = 1 - active;
    }

    /** Restarts the killed gateway, and waits until it has copied the journals. */
    void restart() {
        timeline.note("starting gateway " + (1 - active));
        Address pages =
                processes.start(Map.of()).config(1 - active).monitoringAddress().orElseThrow();
        if (!Await.until(() -> FaultInjector.readinessAt(pages) == HttpURLConnection.HTTP_OK, Load.TIMEOUT)) {
            throw new DrillException("it is not ready; see " + processes.logFile(1 - active));
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(firms, processes);
    }
}
