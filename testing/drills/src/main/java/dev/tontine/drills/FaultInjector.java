package dev.tontine.drills;

import dev.tontine.drills.inject.ActiveFaults;
import dev.tontine.drills.load.Load;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.Await;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.stream.IntStream;

/** Breaks and restores the nodes' network, disks and clocks. Each action goes on the timeline. */
final class FaultInjector {
    private final LocalCluster cluster;
    private final Timeline timeline;
    private final ActiveFaults faults;
    private boolean losing;
    private boolean cut;

    FaultInjector(LocalCluster cluster, Timeline timeline) {
        this.cluster = cluster;
        this.timeline = timeline;
        this.faults = new ActiveFaults(cluster.dir());
    }

    /** Cuts a node off from the others, both ways. Clients still reach it. */
    void isolate(int node) {
        timeline.note("cutting node " + node + " off from the others");
        cut = true;
        others(node).forEach(other -> {
            faults.setBlocked(node, other, ActiveFaults.EVERY_PORT);
            faults.setBlocked(other, node, ActiveFaults.EVERY_PORT);
        });
    }

    void cutLink(int from, int to) {
        timeline.note("dropping what node " + from + " sends to node " + to);
        cut = true;
        faults.setBlocked(to, from, ActiveFaults.EVERY_PORT);
    }

    /** Drops the votes and log positions that are sent to a node, and nothing else. */
    void dropConsensusTraffic(int node) {
        timeline.note("dropping what is sent to port +1 of node " + node);
        cut = true;
        int port = cluster.config(node).address(node, NodeConfig.Port.CONSENSUS).port();
        others(node).forEach(other -> faults.setBlocked(node, other, port));
    }

    void restoreLinks() {
        if (cut) {
            timeline.note("mending the links");
            cut = false;
            all().forEach(node -> others(node).forEach(other -> faults.setBlocked(node, other, 0)));
        }
    }

    void startPacketLoss(int percent) {
        timeline.note("losing " + percent + "% of all datagrams");
        losing = true;
        all().forEach(node -> faults.setLossPercent(node, percent));
    }

    void stopPacketLoss() {
        if (losing) {
            timeline.note("losing no more datagrams");
            losing = false;
            all().forEach(node -> faults.setLossPercent(node, 0));
        }
    }

    void stallDisk(int node) {
        timeline.note("stalling the disk of node " + node);
        faults.setDiskStalled(node, true);
    }

    void resumeDisk(int node) {
        timeline.note("the disk of node " + node + " moves again");
        faults.setDiskStalled(node, false);
    }

    /** Sets a node's wall clock ahead of this machine's, or behind it. */
    void setClock(int node, Duration ahead) {
        timeline.note("stepping the clock of node " + node + " by "
                + Timeline.count(ahead.toMillis() - faults.clockOffsetMs(node)) + " ms");
        faults.setClockOffsetMs(node, ahead.toMillis());
    }

    void setEveryClock(Duration ahead) {
        timeline.note("setting every node's clock " + ahead.toSeconds() + " s ahead");
        all().forEach(node -> faults.setClockOffsetMs(node, ahead.toMillis()));
    }

    /** Whether a node's {@code /ready} page fails within a time. */
    boolean isUnreadyWithin(int node, Duration time) {
        Address pages = cluster.config(node).monitoringAddress().orElseThrow();
        return Await.until(() -> readinessAt(pages) == HttpURLConnection.HTTP_UNAVAILABLE, time);
    }

    /** The status of a node's or a gateway's {@code /ready} page. */
    static int readinessAt(Address pages) {
        URI page = URI.create("http://" + pages + "/ready");
        try {
            HttpURLConnection request = (HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY);
            request.setReadTimeout((int) Load.TIMEOUT.toMillis());
            int status = request.getResponseCode();
            request.disconnect();
            return status;
        } catch (IOException e) {
            throw new DrillException(page + " does not answer: " + e.getMessage());
        }
    }

    private static IntStream all() {
        return IntStream.range(0, LocalCluster.NODES);
    }

    private static IntStream others(int node) {
        return all().filter(other -> other != node);
    }
}
