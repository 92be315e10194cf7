package dev.tontine.drills.demo;

import dev.tontine.drills.Interruption;
import dev.tontine.drills.Run;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;

/** Three nodes, two gateways and simulated firms in a new directory, trading until the JVM is told to exit. */
public final class LiveVenue {
    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long RESTART_AFTER_NS = TimeUnit.SECONDS.toNanos(5);
    private static final int NO_NODE = -1;

    private final LocalCluster cluster;
    private volatile boolean killWanted;
    private int dead = NO_NODE;
    private long diedNs;

    private LiveVenue(Path dir) {
        cluster = new LocalCluster(dir, Launch.DEFAULT.asShielded().withJvmFlags(Demo.NODE_FLAGS));
    }

    /**
     * Runs a venue until the JVM is told to exit, and then removes its processes and files.
     *
     * @param parent where its directory is made
     * @param watcher starts whatever runs beside the venue, such as the console
     */
    public static void run(Path parent, Function<LiveVenue, AutoCloseable> watcher) throws IOException {
        try (Interruption interruption = new Interruption()) {
            LiveVenue venue = new LiveVenue(Run.createDirectory(parent, "demo"));
            Deque<AutoCloseable> started =
                    new ArrayDeque<>(List.of(() -> IoUtil.delete(venue.dir().toFile(), true)));
            try {
                venue.trade(started, watcher);
            } catch (RuntimeException e) {
                if (!interruption.beginCleanUp()) {
                    throw e;
                }
            } finally {
                interruption.beginCleanUp();
                CloseHelper.closeAll(started);
            }
        }
    }

    public Path dir() {
        return cluster.dir();
    }

    /** Asks for the leader to be killed once all three nodes are up, and restarted 5 s later. Any thread may call it. */
    public void killLeader() {
        killWanted = true;
    }

    private void trade(Deque<AutoCloseable> started, Function<LiveVenue, AutoCloseable> watcher) {
        LocalGateways gateways = new LocalGateways(cluster, JavaProcess.IGNORING_THE_TERMINAL);
        started.push(cluster);
        started.push(gateways);
        cluster.start();
        gateways.start(Map.of());
        SimulatedFirms firms = new SimulatedFirms(cluster);
        started.push(firms);
        started.push(watcher.apply(this));
        while (!Thread.currentThread().isInterrupted()) {
            firms.step();
            killOrRestartLeader();
            LockSupport.parkNanos(STEP_NS);
        }
    }

    private void killOrRestartLeader() {
        if (dead != NO_NODE && System.nanoTime() - diedNs >= RESTART_AFTER_NS) {
            cluster.startNode(dead);
            dead = NO_NODE;
        } else if (killWanted
                && cluster.status().stream().allMatch(node -> node.role().isActive())) {
            killWanted = false;
            dead = cluster.awaitLeader();
            diedNs = System.nanoTime();
            cluster.kill(dead);
        }
    }
}
