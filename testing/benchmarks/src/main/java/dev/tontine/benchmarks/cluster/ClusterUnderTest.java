package dev.tontine.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.workload.OneFirmFlow;
import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Tontine's cluster or the echo cluster. Both are sent the same commands by the same number of logins. */
final class ClusterUnderTest implements AutoCloseable {
    private static final int ALLOCATION_TURNS = 3;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    final String name;
    final LocalCluster cluster;
    private final boolean echo;

    /** Creates a cluster in a folder of this name, and does not start it. */
    ClusterUnderTest(Scratch scratch, String name, Launch launch) {
        this.name = name;
        echo = launch.mainClass() == EchoNode.class;
        cluster = new LocalCluster(scratch.dir.resolve(name), launch);
    }

    /** The nodes' processes. */
    Processes processes() {
        Processes processes = new Processes();
        int leader = cluster.awaitLeader();
        List<NodeStatus> status = cluster.status();
        for (int i = 0; i < LocalCluster.NODES; i++) {
            long pid = status.get((leader + i) % LocalCluster.NODES).pid().orElseThrow();
            processes.add(i == 0 ? "leader" : "follower-" + i, pid);
        }
        return processes;
    }

    void connectOneFirm(Load load) {
        operate(OneFirmFlow.setUp());
        load.add(new Sender(connect("trader-a", new ReportListener() {}), OneFirmFlow.round(), 1));
    }

    /** Connects a trader for each firm, the feed of away quotes and, except on the echo, the {@link Observers}. */
    void connectVenue(Load load) {
        VenueFlow flow = new VenueFlow();
        operate(flow.setUp());
        Observers.LastTrade lastTrade = new Observers.LastTrade();
        for (int i = 0; i < VenueFlow.FIRMS; i++) {
            String login = "trader-" + i;
            cluster.addLogin(login, LoginRole.TRADER, VenueFlow.firm(i));
            load.add(new Sender(connect(login, lastTrade), flow.roundOf(VenueFlow.firm(i)), 1));
        }
        int quotesShare = VenueFlow.FIRMS / VenueFlow.COMMANDS_PER_AWAY_QUOTE;
        load.add(new Sender(connect("feed", lastTrade), flow.roundOfAwayQuotes(), quotesShare));
        if (!echo) {
            load.setObservers(new Observers(cluster, lastTrade));
        }
    }

    /** A turn at saturation, which lasts until our slowest follower has applied it too. Returns the number of commands. */
    long saturate(Load load, long durationNs) {
        long commands = load.saturate(durationNs);
        awaitFollowers();
        return commands;
    }

    /** Bytes allocated per million commands at saturation, on the threads that run the leader's agents. */
    double nodeAllocation(Load load, long durationNs) {
        return minAllocation(load, durationNs, this::leaderAllocated);
    }

    /** Bytes allocated per million commands on the clients' thread, their media drivers included. */
    double sdkAllocation(Load load, long durationNs) {
        return minAllocation(load, durationNs, THREADS::getCurrentThreadAllocatedBytes);
    }

    /** Sends commands as the operator, and waits for their answers. The echo has no state to set. */
    void operate(Workload commands) {
        if (echo) {
            return;
        }
        try (TontineClient client =
                TontineClient.connect(cluster.login("operator").withNewReportsOnly(), new ReportListener() {})) {
            commands.forEachTimed((buffer, offset, length) ->
                    await(client, () -> client.send(buffer, offset, length) != TontineClient.BACK_PRESSURED));
            await(client, () -> client.lastAnswered() == client.lastRequest());
        }
        awaitFollowers();
    }

    @Override
    public void close() {
        cluster.close();
    }

    private Connection connect(String login, ReportListener listener) {
        return echo ? new EchoConnection(cluster, login) : new SdkConnection(cluster.login(login), listener);
    }

    /** Two nodes are enough to answer, so the third can fall behind. The echo's services report no position. */
    void awaitFollowers() {
        BooleanSupplier level = () -> cluster.status().stream()
                        .map(node -> node.progress().eventCount())
                        .distinct()
                        .count()
                == 1;
        if (!echo && !Await.until(level, TIMEOUT)) {
            throw new IllegalStateException("a follower has not caught up: " + cluster.status());
        }
    }

    private long leaderAllocated() {

        Path file = cluster.logFile(cluster.awaitLeader()).resolveSibling(WatchedNode.FILE);
        try {
            Files.deleteIfExists(file);
            Await.until(() -> Files.exists(file), TIMEOUT);
            return Long.parseLong(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    /** The minimum over a few turns, since a turn in which a pool grows is not the steady state. */
    private static double minAllocation(Load load, long durationNs, LongSupplier allocated) {
        double min = Double.MAX_VALUE;
        for (int turn = 0; turn < ALLOCATION_TURNS; turn++) {
            long before = allocated.getAsLong();
            double millions = (double) load.saturate(durationNs) / 1e6;
            min = Math.min(min, (double) (allocated.getAsLong() - before) / millions);
        }
        return min;
    }

    private static void await(TontineClient operator, BooleanSupplier condition) {
        if (!operator.pollUntil(condition, TIMEOUT)) {
            throw new IllegalStateException("the operator's commands were not answered");
        }
    }
}
