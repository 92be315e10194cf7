package dev.tontine.node;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.Inspection;
import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.config.Profile;
import dev.tontine.node.consensus.ConsensusAgent;
import dev.tontine.node.duty.DutyCycle;
import dev.tontine.node.feed.FeedServer;
import dev.tontine.node.monitoring.MonitoredNode;
import dev.tontine.node.snapshot.Snapshotter;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.Daemons;
import dev.tontine.server.LockFile;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.monitoring.MonitoringServer;
import dev.tontine.transport.CachingNameResolver;
import io.aeron.CommonContext;
import io.aeron.archive.Archive;
import io.aeron.archive.client.ArchiveException;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.driver.MediaDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.ShutdownSignalBarrier;
import org.agrona.nio.TransportPoller;
import org.jspecify.annotations.Nullable;

/** The process of one cluster member: media driver, archive, consensus module and service. */
public final class Node {
    private static final long TICK_NS = TimeUnit.MILLISECONDS.toNanos(20);

    // Time for the driver to tell the followers that the log has ended, so that they need not wait for a timeout.
    private static final long LEADER_LINGER_NS = TimeUnit.MILLISECONDS.toNanos(300);

    private final NodeConfig config;
    private final LockFile lock;
    private final StatusBoard board;
    private final Faults faults;
    private final DutyCycle cycle;
    private final NodeSockets sockets;
    private final QuietLog quietLog = new QuietLog();
    private final HeapMonitor heapMonitor;
    private final VenueClock clock = new VenueClock();
    private volatile @Nullable Monitor monitor;
    private volatile @Nullable Revocations revocations;
    private @Nullable MonitoringServer monitoring;
    private @Nullable MediaDriver driver;
    private @Nullable Archive archive;
    private @Nullable Snapshotter snapshotter;
    private boolean started;
    private boolean stopped;

    private Node(NodeConfig config) throws IOException {
        this.config = config;
        lock = config.directory().lock();
        IoUtil.delete(config.runtimeDir().toFile(), false);
        Files.createDirectories(config.sharedMemory());
        // Whoever can write to the driver's files can act as the node.
        Files.createDirectory(
                config.runtimeDir(),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        board = StatusBoard.create(config);
        board.beat();
        board.set(Gauge.PID, ProcessHandle.current().pid());
        config.directory().clearAfterCrash();
        config.directory().requireRoom();
        Files.createDirectories(config.directory().cluster());
        faults = new Faults(board);
        cycle = DutyCycle.launch(config.profile() == Profile.LOW_LATENCY);
        sockets = new NodeSockets(
                cycle.sockets,
                config.address(config.id(), NodeConfig.Port.CONSENSUS).port());
        heapMonitor = new HeapMonitor(
                board, config.maxSessions(), Runtime.getRuntime().maxMemory());
    }

    /** Runs the exchange from the config file that is the only argument. */
    public static void main(String[] args) {
        main(args, ExchangeService::new);
    }

    /** A {@code main} method for running another service, such as a benchmark's echo, on a node's settings. */
    public static void main(String[] args, Function<StatusBoard, ClusteredService> service) {
        try {
            run(NodeConfig.load(Path.of(args[0])), service);
        } catch (InputException | ServerException e) {
            ServerLog.fatal(String.valueOf(e.getMessage()));
            System.exit(Faults.HALTED);
        }
    }

    /**
     * Runs a node until SIGTERM or SIGINT.
     *
     * @throws InputException if the file of logins is missing or wrong
     * @throws ServerException if the node cannot start
     */
    public static void run(NodeConfig config, Function<StatusBoard, ClusteredService> service) {
        new AccountsFile(config.logins()).read();
        tuneJvm();
        // Aeron creates a ShutdownSignalBarrier anyway, which takes SIGTERM and SIGINT away from the JVM.
        ShutdownSignalBarrier signal = new ShutdownSignalBarrier();
        try {
            Node node = new Node(config);
            Runtime.getRuntime().addShutdownHook(new Thread(node::stop, "node-stop"));
            Thread.setDefaultUncaughtExceptionHandler(node.faults::onThreadDeath);
            Daemons.start("node-monitor", node::tickForever);
            node.start(service.apply(node.board));
            signal.await();
            node.stop();
        } catch (ServerException e) {
            throw e;
        } catch (IOException | RuntimeException | InternalError e) {
            throw new ServerException("node " + config.id() + " cannot start in " + config.dir(), e);
        }
    }

    private static Inspection.Start inspect(NodeConfig config) throws IOException {
        try {
            Inspection.Start start = Inspection.of(config.dir(), config.sync(), ServerLog::warn);
            VoteFile.requireValid(config.directory(), start.lastTerm());
            return start;
        } catch (DamageException | InputException e) {
            throw new ServerException(e.getMessage() + "; " + config.directory().reseedAdvice());
        }
    }

    private static void tuneJvm() {
        CachingNameResolver.shortenJvmCache();
        // The driver then finds its readable sockets with one system call, instead of trying each.
        System.getProperties().putIfAbsent(TransportPoller.ITERATION_THRESHOLD_PROP_NAME, "0");
        // A node's components pause together, as when it is suspended, and must not then time each other out.
        System.setProperty(CommonContext.DRIVER_TIMEOUT_PROP_NAME, "60000");
    }

    private synchronized void start(ClusteredService service) throws IOException {
        ServerLog.info("starting " + config + (config.sync() ? "" : ", without sync"));
        monitoring = MonitoredNode.serve(config, board).orElse(null);
        Inspection.Start found = inspect(config);
        faults.expectToLoad(found.snapshotFiles());
        monitor = new Monitor(config, board, faults, clock);
        AeronSettings settings = new AeronSettings(config, board, faults, cycle, clock);
        driver = MediaDriver.launch(settings.driver(sockets));
        NodeAgents.startDriver(cycle, driver, faults);
        archive = launchArchive(settings);
        ConsensusAgent consensus = new ConsensusAgent(config, settings.consensusModule(), board, faults);
        cycle.consensus.start(new AgentInvoker(faults, null, consensus));
        if (service instanceof ExchangeService exchange) {
            exchange.expect(ReplayCheck.of(found.checkpoint(), config.directory()));
            revocations = new Revocations(config, exchange.openSessions, consensus);
            FeedServer feed = new FeedServer(config, settings.client(), exchange.feed);
            cycle.feed.start(new AgentInvoker(faults, null, feed), feed.roleName(), feed::hasBacklog);
            NodeAgents.startService(cycle, settings.container(exchange), board);
            snapshotter = new Snapshotter(config, settings, board, consensus.snapshots(), exchange::latestMark);
            snapshotter.start();
        } else {
            NodeAgents.startService(cycle, settings.anyContainer(service), board);
        }
        started = true;
    }

    private Archive launchArchive(AeronSettings settings) {
        try {
            return Archive.launch(settings.archive());
        } catch (ArchiveException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new ServerException(
                    config.directory().archive().resolve("archive.catalog") + ": Aeron cannot open it: "
                            + ServerLog.describe(e) + "; " + config.directory().reseedAdvice());
        }
    }

    private void tickForever() {
        while (true) {
            board.beat();
            Optional.ofNullable(monitor).ifPresent(Monitor::tick);
            Optional.ofNullable(revocations).ifPresent(each -> each.tick(board.role()));
            heapMonitor.tick();
            sockets.onRole(board.role());
            cycle.setQuiet(quietLog.isQuiet(board, System.nanoTime()));
            LockSupport.parkNanos(TICK_NS);
        }
    }

    private synchronized void stop() {
        if (stopped) {
            return;
        }
        stopped = true;
        faults.expectStop();
        CloseHelper.quietCloseAll(snapshotter, cycle.consensus, cycle.service, cycle.feed, monitor);
        if (board.role() == NodeRole.LEADER) {
            LockSupport.parkNanos(LEADER_LINGER_NS);
        }
        CloseHelper.quietCloseAll(cycle.recorder, archive, cycle.driver, driver, cycle, monitoring);
        IoUtil.delete(config.runtimeDir().toFile(), true);
        if (started) {
            ServerLog.info("node " + config.id() + " has stopped");
        }
        lock.close();
    }
}
