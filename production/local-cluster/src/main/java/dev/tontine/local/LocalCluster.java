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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/**
 * Three node processes on loopback, in {@code node-0} to {@code node-2} of a directory. All that is known of them is in
 * that directory, so one process can start them and another inspect, kill or stop them.
 */
public final class LocalCluster implements AutoCloseable {
    /** How many nodes there are. */
    public static final int NODES = ClusterFiles.NODES;

    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration FOLLOWER_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration CATCH_UP_TIMEOUT = Duration.ofSeconds(2);

    private final ClusterFiles files;
    private final Launch launch;
    private final Map<Integer, Process> launched = new HashMap<>();

    /** Names a cluster's directory, without touching it. */
    public LocalCluster(Path dir, Launch launch) {
        this.files = new ClusterFiles(dir);
        this.launch = launch;
    }

    /** Names a cluster that runs the exchange on its default settings. */
    public static LocalCluster in(Path dir) {
        return new LocalCluster(dir, Launch.DEFAULT);
    }

    /**
     * Makes the cluster if it is new, starts each node that is not running, and waits for a leader and its followers.
     *
     * @throws ServerException if a node exits, or no leader comes
     */
    public LocalCluster start() {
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
            startMissingNodes();
        });
        return this;
    }

    /** Starts one node, without waiting for it. A wiped one gets its config back. */
    public void startNode(int id) {
        files.complete(launch.settings());
        launched.put(id, launch.start(files.configFile(id), logFile(id)));
    }

    /** How a node that this object started has ended, if it has ended by itself. */
    public OptionalInt exitStatus(int id) {
        Process process = launched.get(id);
        return process == null || process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    /** The last line of a node's output. */
    public String lastWords(int id) {
        return ServerLog.lastLineOf(logFile(id));
    }

    /** Kills a node with SIGKILL, and waits until it is gone. */
    public void kill(int id) {
        signal(id, ProcessHandle::destroyForcibly);
        awaitGone(id);
    }

    /** Stops a node with SIGTERM, and waits until it is gone. One that will not go is killed. */
    public void stop(int id) {
        signal(id, ProcessHandle::destroy);
        awaitGone(id);
    }

    /** Stops all the nodes, once the followers have had a moment to catch up. */
    public void stop() {
        Await.until(this::haveFollowersCaughtUp, CATCH_UP_TIMEOUT);
        IntStream.range(0, NODES).forEach(id -> signal(id, ProcessHandle::destroy));
        IntStream.range(0, NODES).forEach(this::awaitGone);
    }

    /** The same as {@link #stop()}, if the cluster was ever made. The directory stays. */
    @Override
    public void close() {
        if (files.anyConfigFile().isPresent()) {
            stop();
        }
    }

    /** The nodes, to inspect or to snapshot. */
    public NodeGroup nodes() {
        return new NodeGroup(IntStream.range(0, NODES).mapToObj(this::config).toList());
    }

    /** How each node stands, by id. */
    public List<NodeStatus> status() {
        return nodes().status();
    }

    /** Waits for a leader, and returns its id. */
    public int awaitLeader() {
        return Await.value(nodes()::leader, START_TIMEOUT)
                .orElseThrow(() -> new ServerException("no leader was elected in " + files.dir))
                .id();
    }

    /** Waits until all three nodes are active and idle at one position, and returns how they stand, with hashes. */
    public List<NodeStatus> awaitSettled(Duration timeout) {
        NodeGroup nodes = nodes();
        return Await.value(() -> nodes.awaitSettled(Duration.ZERO).filter(LocalCluster::areAllActive), timeout)
                .orElseThrow(() -> new ServerException("the nodes have not settled: " + status()));
    }

    /** The cluster's directory. */
    public Path dir() {
        return files.dir;
    }

    /** A node's config. */
    public NodeConfig config(int id) {
        return files.config(id);
    }

    /** Where a node's output goes. */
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

    /** What a client needs to log in. */
    public ClientConfig login(String name) {
        return ClientConfig.load(loginFile(name));
    }

    /**
     * Adds a login, which works at once.
     *
     * @param firm its firm, or empty
     */
    public ClientConfig addLogin(String name, LoginRole role, String firm) {
        files.addLogin(name, role, firm);
        return login(name);
    }

    private void startMissingNodes() {
        launched.values().removeIf(process -> !process.isAlive());
        // A node that was killed a moment ago still holds its lock, and its board still shows its role.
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
        while (!Await.until(() -> hasLeaderOfMajority(working.get()), START_TIMEOUT)) {
            // Replaying a long log may take any time, so only a standstill is a failure.
            long before = applied;
            applied = status().stream()
                    .mapToLong(node -> node.get(Gauge.APPLIED_POSITION).orElse(0))
                    .sum();
            if (applied == before) {
                throw new ServerException(
                        "no leader was elected: " + ServerLog.lastLineOf(logFile(0)) + " (see " + logFile(0) + ")");
            }
        }
        Await.until(() -> working.get().size() == NODES && hasLeaderOfMajority(working.get()), FOLLOWER_TIMEOUT);
    }

    /** Starts a node if it is down, once, and returns whether it was up already. */
    private boolean ensureLaunched(NodeStatus node) {
        Process process = launched.get(node.id());
        if (node.role() != NodeRole.DOWN) {
            return true;
        }
        if (process == null) {
            startNode(node.id());
        } else if (!process.isAlive()) {
            throw new ServerException("node " + node.id() + " exited with status " + process.exitValue() + ": "
                    + ServerLog.lastLineOf(logFile(node.id())) + " (see " + logFile(node.id()) + ")");
        }
        return false;
    }

    private void signal(int id, Consumer<ProcessHandle> signal) {
        Process process = launched.get(id);
        if (process != null) {
            signal.accept(process.toHandle());
        }
        NodeConfig config = config(id);
        Await.value(() -> Optional.of(NodeStatus.of(config)).filter(LocalCluster::isKnown), CATCH_UP_TIMEOUT).stream()
                .flatMapToLong(node -> node.pid().stream())
                .forEach(pid -> ProcessHandle.of(pid).ifPresent(signal));
    }

    private void awaitGone(int id) {
        NodeConfig config = config(id);
        Process process = launched.get(id);
        BooleanSupplier gone = () -> !config.directory().isInUse() && (process == null || !process.isAlive());
        if (!Await.until(gone, STOP_TIMEOUT)) {
            signal(id, ProcessHandle::destroyForcibly);
            if (!Await.until(gone, STOP_TIMEOUT)) {
                throw new ServerException("node " + id + " in " + files.dir + " cannot be stopped");
            }
        }
        launched.remove(id);
        IoUtil.delete(config.runtimeDir().toFile(), true);
    }

    private boolean haveFollowersCaughtUp() {
        return status().stream()
                        .filter(node -> node.role().isActive())
                        .map(node -> node.progress().logPosition())
                        .distinct()
                        .count()
                <= 1;
    }

    private static boolean isKnown(NodeStatus node) {
        return node.role() == NodeRole.DOWN || node.pid().isPresent();
    }

    private static boolean areAllActive(List<NodeStatus> nodes) {
        return nodes.stream().allMatch(node -> node.role().isActive()) && hasLeaderOfMajority(nodes);
    }

    private static boolean hasLeaderOfMajority(List<NodeStatus> active) {
        return active.size() > NODES / 2 && active.stream().anyMatch(node -> node.role() == NodeRole.LEADER);
    }
}
