package dev.tontine.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import dev.tontine.benchmarks.workload.PlainFlow;
import dev.tontine.benchmarks.workload.WorkloadBuilder;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.node.local.Launch;
import dev.tontine.node.local.LocalCluster;
import dev.tontine.node.support.Await;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/** One of the two clusters, and what has been measured of it. */
final class Entrant implements AutoCloseable {
    private static final String LOGIN = "trader-a";
    private static final int ALLOCATION_TURNS = 3;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final LocalCluster cluster;
    private final boolean echo;
    private final Load load = new Load();

    Entrant(Path dir, Launch launch, boolean echo) {
        this.echo = echo;
        cluster = new LocalCluster(dir, launch.withMainClass(echo ? EchoNode.class : WatchedNode.class));
    }

    void start() {
        cluster.start();
        if (!echo) {
            list(cluster.login("operator"));
        }
    }

    /** Commands a second, flat out, up to when our slowest follower has applied them too. */
    double throughput(long durationNs) {
        try (Connection connection = connect()) {
            long startNs = System.nanoTime();
            long commands = load.saturate(connection, durationNs);
            awaitFollowers();
            return commands * 1e9 / (double) (System.nanoTime() - startNs);
        }
    }

    void roundTrips(int perSecond, long durationNs, Histogram into) {
        try (Connection connection = connect()) {
            load.pace(connection, perSecond, durationNs, into);
        }
    }

    /**
     * Bytes a command at saturation: on the leader's service thread, and on the client's, its media driver included.
     * Each is the least of a few turns, since a turn in which a pool doubles is not the steady state.
     */
    double[] allocation(long durationNs) throws IOException {
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
        try (Connection connection = connect()) {
            for (int turn = 0; turn < ALLOCATION_TURNS; turn++) {
                long service = serviceAllocated();
                long client = THREADS.getCurrentThreadAllocatedBytes();
                double commands = (double) load.saturate(connection, durationNs);
                least[1] = Math.min(least[1], (double) (THREADS.getCurrentThreadAllocatedBytes() - client) / commands);
                least[0] = Math.min(least[0], (double) (serviceAllocated() - service) / commands);
            }
        }
        return least;
    }

    @Override
    public void close() {
        cluster.close();
    }

    /** Two nodes are enough to answer, so the third can fall behind. The echo's services tell no position. */
    private void awaitFollowers() {
        BooleanSupplier level = () -> cluster.status().stream()
                        .map(node -> node.progress().eventCount())
                        .distinct()
                        .count()
                == 1;
        if (!echo && !Await.until(level, Duration.ofSeconds(30))) {
            throw new IllegalStateException("a follower has not caught up: " + cluster.status());
        }
    }

    private long serviceAllocated() throws IOException {
        LockSupport.parkNanos(Duration.ofMillis(3 * WatchedNode.INTERVAL_MS).toNanos());
        return Long.parseLong(
                Files.readString(cluster.logFile(cluster.awaitLeader()).resolveSibling(WatchedNode.FILE)));
    }

    /** A new one each time, since a session that waited out the other's turn would have timed out. */
    private Connection connect() {
        Connection connection = echo ? new EchoConnection(cluster, LOGIN) : new SdkConnection(cluster.login(LOGIN));
        // The first commands of a session fault its buffers in.
        load.saturate(connection, Duration.ofMillis(200).toNanos());
        awaitFollowers();
        return connection;
    }

    private static void list(ClientConfig operator) {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.equity(Load.SYMBOL, PlainFlow.MID_CENTS);
        try (TontineClient client = TontineClient.connect(operator, new ReportListener() {})) {
            builder.workload().forEachTimed(client::send);
            if (!client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), Duration.ofSeconds(30))) {
                throw new IllegalStateException("the listing was not answered");
            }
        }
    }
}
