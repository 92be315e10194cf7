package dev.tontine.local;

import dev.tontine.client.ClientConfig;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeGroup;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.Await;
import dev.tontine.server.LockFile;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.AccountsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/**
 * Three node processes on loopback, in {@code node-0} to {@code node-2} of a directory. That directory holds all their
 * state, so one process can start them and another can inspect, kill or stop them.
 */
public final class LocalCluster implements AutoCloseable {
    public static final int NODES = ClusterFiles.NODES;

    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration FOLLOWER_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration CATCH_UP_TIMEOUT = Duration.ofSeconds(2);

    private final ClusterFiles files;
    private final Launch launch;
    private final ServerProcesses processes;

    /** Refers to the cluster in a directory. Nothing is created or started yet. */
    public LocalCluster(Path dir, Launch launch) {
        this.files = new ClusterFiles(dir);
        this.launch = launch;
        processes = new ServerProcesses(
                id -> config(id).directory().isInUse(),
                id -> NodeStatus.of(config(id)).pid(),
                id -> "node " + id + " in " + files.dir,
                STOP_TIMEOUT);
    }

    /** The cluster in a directory, with {@link Launch#DEFAULT}. */
    public static LocalCluster in(Path dir) {
        return new LocalCluster(dir, Launch.DEFAULT);
    }

    /**
     * Creates the cluster if it is new, starts each node that is not running, and waits for a leader and its followers.
     *
     * @throws ServerException if a node exits, or no leader is elected
     */
    public LocalCluster start() {
        return start(START_TIMEOUT);
    }

    LocalCluster start(Duration timeout) {
        try {
            Files.createDirectories(files.dir);
        } catch (IOException e) {
            throw new ServerException("cannot make the directory " + files.dir, e);
        }
        LockFile.holding(files.dir.resolve("start.lock"), () -> {
            files.complete(launch.settings());
            new AccountsFile(files.accountsFile()).read();
            if (status().stream().allMatch(node -> node.role() == NodeRole.DOWN)) {
                files.ensureFreePorts();
            }
            startMissingNodes(timeout);
        });
        return this;
    }

    /** Starts one node, without waiting for it. A wiped node gets its config back. */
    public void startNode(int id) {
        files.complete(launch.settings());
        processes.children.put(id, launch.start(files.configFile(id), logFile(id)));
    }

    /** The exit status of a node that this object started, if the node has exited by itself. */
    public OptionalInt exitStatus(int id) {
        return processes.exitStatus(id);
    }

    /** Why a node's latest run ended: see {@link ServerLog#causeOfExit}. */
    public String causeOfExit(int id) {
        return ServerLog.causeOfExit(logFile(id));
    }

    /** Kills a node with SIGKILL, and waits until it is gone. */
    public void kill(int id) {
        stop(List.of(id), ProcessHandle::destroyForcibly);
    }

    /** Stops a node with SIGTERM, and waits until it is gone. A node that does not stop in time is killed. */
    public void stop(int id) {
        stop(List.of(id), ProcessHandle::destroy);
    }

    /** Stops all the nodes, once the followers have had a moment to catch up. */
    public void stop() {
        Await.until(this::haveFollowersCaughtUp, CATCH_UP_TIMEOUT);
        stop(IntStream.range(0, NODES).boxed().toList(), ProcessHandle::destroy);
    }

    /** Stops the nodes, if the cluster was ever created. The directory stays. */
    @Override
    public void close() {
        if (files.anyConfigFile().isPresent()) {
            stop();
        }
    }

    public NodeGroup nodes() {
        return new NodeGroup(IntStream.range(0, NODES).mapToObj(this::config).toList());
    }

    /** Each node's status, by id. */
    public List<NodeStatus> status() {
        return nodes().status();
    }

    /** Waits for a leader, and returns its id. */
    public int awaitLeader() {
        return Await.value(nodes()::leader, START_TIMEOUT)
                .orElseThrow(() -> new ServerException("no leader was elected in " + files.dir))
                .id();
    }

    /** Waits until all three nodes are active and idle at one position, and returns their statuses with state hashes. */
    public List<NodeStatus> awaitSettled(Duration timeout) {
        NodeGroup nodes = nodes();
        return Await.value(() -> nodes.awaitSettled(Duration.ZERO).filter(LocalCluster::areAllActive), timeout)
                .orElseThrow(() -> new ServerException("the nodes have not settled: " + status()));
    }

    public Path dir() {
        return files.dir;
    }

    public NodeConfig config(int id) {
        return files.config(id);
    }

    public Path logFile(int id) {
        return files.nodeDir(id).resolve("node.log");
    }

    /**
     * A login's file. A new cluster has {@code operator}, {@code trader-a} and {@code trader-b} for firms A and B,
     * {@code feed}, {@code router}, {@code drop-copy} and {@code backup}.
     */
    public Path loginFile(String name) {
        return files.loginFile(name);
    }

    public ClientConfig login(String name) {
        return ClientConfig.load(loginFile(name));
    }

    /**
     * Adds a login, which works at once.
     *
     * @param firm the login's firm, or empty
     */
    public ClientConfig addLogin(String name, LoginRole role, String firm) {
        files.addLogin(name, role, firm);
        return login(name);
    }

    private void startMissingNodes(Duration timeout) {
        processes.children.values().removeIf(process -> !process.isAlive());
        // A node that was killed a moment ago still holds its lock, and its status board still shows its role.
        long sinceNs = System.nanoTime();
        long sinceMs = System.currentTimeMillis();
        NodeGroup nodes = nodes();
        Supplier<List<NodeStatus>> working = () -> nodes.status().stream()
                .filter(this::ensureLaunched)
                .filter(node -> node.role().isActive()
                        && (node.get(Gauge.HEARTBEAT_NS).orElse(sinceNs) - sinceNs > 0
                                || node.get(Gauge.HEARTBEAT_MS).orElse(0) > sinceMs))
                .toList();
        long applied = 0;
        while (!Await.until(() -> hasLeaderOfMajority(working.get()), timeout)) {
            // Replaying a long log may take any time, so the start fails only when no node makes progress.
            long before = applied;
            applied = status().stream()
                    .mapToLong(node -> node.get(Gauge.APPLIED_POSITION).orElse(0))
                    .sum();
            if (applied == before) {
                // Any node that exited has been reported already, so no log has a fatal line.
                throw new ServerException("no leader was elected: " + ServerLog.UNKNOWN_CAUSE + " (see "
                        + files.dir.resolve("node-*/node.log") + ")");
            }
        }
        Await.until(() -> working.get().size() == NODES && hasLeaderOfMajority(working.get()), FOLLOWER_TIMEOUT);
    }

    /** Launches a node that is down, at most once, and returns whether the node was already up. */
    private boolean ensureLaunched(NodeStatus node) {
        int id = node.id();
        if (node.role() != NodeRole.DOWN) {
            return true;
        }
        if (!processes.children.containsKey(id)) {
            startNode(id);
        } else if (exitStatus(id).isPresent()) {
            throw new ServerException("node " + id + " exited with status "
                    + exitStatus(id).getAsInt() + ": " + causeOfExit(id) + " (see " + logFile(id) + ")");
        }
        return false;
    }

    private void stop(List<Integer> ids, Consumer<ProcessHandle> signal) {
        processes.stop(ids, signal);
        ids.forEach(id -> IoUtil.delete(config(id).runtimeDir().toFile(), true));
    }

    private boolean haveFollowersCaughtUp() {
        return status().stream()
                        .filter(node -> node.role().isActive())
                        .map(node -> node.progress().logPosition())
                        .distinct()
                        .count()
                <= 1;
    }

    private static boolean areAllActive(List<NodeStatus> nodes) {
        return nodes.stream().allMatch(node -> node.role().isActive()) && hasLeaderOfMajority(nodes);
    }

    private static boolean hasLeaderOfMajority(List<NodeStatus> active) {
        return active.size() > NODES / 2 && active.stream().anyMatch(node -> node.role() == NodeRole.LEADER);
    }
}
