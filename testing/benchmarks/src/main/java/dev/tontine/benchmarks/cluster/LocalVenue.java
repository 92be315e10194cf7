package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.process.Release;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.gateway.Gateway;
import dev.tontine.local.FixLogin;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalGateways;
import dev.tontine.server.Await;
import dev.tontine.server.JavaProcess;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Three nodes that sync, with the flow's firms and stocks; and two gateways, once they are started. */
final class LocalVenue {
    // The highest rate that a gateway allows, so that no session is throttled.
    private static final Map<String, String> GATEWAY_SETTINGS = Map.of("max-rate", "1000000");
    private static final Duration READY_TIMEOUT = Duration.ofMinutes(5);

    final String name;
    final ClusterUnderTest nodes;
    final LocalGateways gateways;
    final VenueFlow flow = new VenueFlow();

    private int logins;

    /** The code that a venue runs, and its JVMs' flags. */
    record Build(String name, List<String> nodeFlags, List<String> gatewayFlags, Class<?> gatewayMain) {
        static final Build OURS = ours("Tontine");

        static Build ours(String name) {
            return new Build(name, Launch.DEFAULT.jvmFlags(), JavaProcess.flagsOf("gateway"), Gateway.class);
        }

        static Build of(Release release) throws IOException {
            return new Build("baseline", release.jvmFlags("node"), release.jvmFlags("gateway"), Gateway.class);
        }
    }

    /** Starts the nodes, without snapshots, since a snapshot would fall in only one system's turn. */
    LocalVenue(Scratch scratch, Build build) {
        name = build.name();
        Launch launch = Launch.DEFAULT.with("snapshot-interval", "off").withOnlyJvmFlags(build.nodeFlags());
        nodes = scratch.closing(new ClusterUnderTest(scratch, name, launch));
        gateways =
                scratch.closing(new LocalGateways(nodes.cluster, List.of(), build.gatewayFlags(), build.gatewayMain()));
        nodes.cluster.start();
        nodes.operate(flow.setUp());
    }

    /** Starts each gateway that is down, and waits until both would answer a logon. */
    LocalVenue startGateways() {
        gateways.start(GATEWAY_SETTINGS);
        if (!Await.until(() -> isReady(0) && isReady(1), READY_TIMEOUT)) {
            throw new IllegalStateException("the gateways of " + name + " have not become ready");
        }
        return this;
    }

    Address fix(int gateway) {
        return gateways.config(gateway).fix();
    }

    long pidOf(int gateway) {
        return gateways.config(gateway)
                .pid()
                .orElseThrow(() -> new IllegalStateException("gateway " + gateway + " of " + name + " has ended"));
    }

    FixLogin newLogin(String firm) {
        return FixLogin.addTrader(nodes.cluster, "session-" + logins++, firm);
    }

    /** The nodes' and the gateways' processes, while the sessions are at one gateway. */
    Processes processes(int serving) {
        return nodes.processes().add("serving-gateway", pidOf(serving)).add("other-gateway", pidOf(1 - serving));
    }

    private boolean isReady(int gateway) {
        Address monitoring = gateways.config(gateway).monitoringAddress().orElseThrow();
        try {
            HttpURLConnection page = (HttpURLConnection)
                    URI.create("http://" + monitoring + "/ready").toURL().openConnection(Proxy.NO_PROXY);
            try {
                return page.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                page.disconnect();
            }
        } catch (IOException notListening) {
            return false;
        }
    }
}
