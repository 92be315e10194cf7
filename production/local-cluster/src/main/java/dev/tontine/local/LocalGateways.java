package dev.tontine.local;

import dev.tontine.gateway.Gateway;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.input.InputException;
import dev.tontine.server.Await;
import dev.tontine.server.JavaProcess;
import dev.tontine.server.LockFile;
import dev.tontine.server.Ports;
import dev.tontine.server.PrivateFiles;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.Account;
import dev.tontine.transport.Address;
import dev.tontine.transport.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** The two gateways of a {@link LocalCluster}, in {@code gateway-0} and {@code gateway-1} of its directory. */
public final class LocalGateways implements AutoCloseable {
    public static final int COUNT = 2;

    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
    // Below the nodes' ports. A gateway listens for FIX on its first port, for its peer at +1 and for monitoring at +9.
    private static final int LOWEST_PORT = 12_000;
    private static final int PORT_BLOCKS = 400;
    private static final int PORTS_EACH = 10;

    private final LocalCluster cluster;
    private final List<String> wrapper;
    private final List<String> jvmFlags;
    private final Class<?> mainClass;
    private final ServerProcesses processes = new ServerProcesses(
            id -> config(id).isRunning(), id -> config(id).pid(), id -> "gateway " + id, STOP_TIMEOUT);

    /**
     * Refers to a cluster's gateways. Nothing is created or started yet.
     *
     * @param wrapper the command prefix for each process: see {@link JavaProcess}
     */
    public LocalGateways(LocalCluster cluster, List<String> wrapper) {
        this(cluster, wrapper, JavaProcess.flagsOf("gateway"), Gateway.class);
    }

    /**
     * Refers to a cluster's gateways, with a custom way to start them.
     *
     * @param jvmFlags replace a gateway's default flags. With {@code -cp}, they can run another release
     * @param mainClass what each process runs, given its config file
     */
    public LocalGateways(LocalCluster cluster, List<String> wrapper, List<String> jvmFlags, Class<?> mainClass) {
        this.cluster = cluster;
        this.wrapper = wrapper;
        this.jvmFlags = List.copyOf(jvmFlags);
        this.mainClass = mainClass;
    }

    /** Whether the cluster has any gateway config. */
    public boolean exist() {
        return !configs().isEmpty();
    }

    /** The configs that exist, in order of id. */
    public List<GatewayConfig> configs() {
        return IntStream.range(0, COUNT)
                .mapToObj(this::configFile)
                .filter(Files::exists)
                .map(GatewayConfig::load)
                .toList();
    }

    public GatewayConfig config(int id) {
        return GatewayConfig.load(configFile(id));
    }

    /**
     * Creates the gateways if they are new, starts each that is not running, and waits until they accept logons.
     *
     * @param settings lines for their config files, such as {@code max-rate = 100}
     * @throws ServerException if a gateway exits, or does not start in time
     */
    public LocalGateways start(Map<String, String> settings) {
        return start(settings, START_TIMEOUT);
    }

    LocalGateways start(Map<String, String> settings, Duration timeout) {
        LockFile.holding(cluster.dir().resolve("start.lock"), () -> {
            writeConfigs(settings);
            IntStream.range(0, COUNT).filter(id -> !isAlive(id)).forEach(this::launch);
            IntStream.range(0, COUNT).forEach(id -> awaitStarted(id, timeout));
        });
        return this;
    }

    /** Kills a gateway with SIGKILL, and waits until it is gone. */
    public void kill(int id) {
        processes.stop(List.of(id), ProcessHandle::destroyForcibly);
    }

    /** Stops a gateway with SIGTERM, and waits until it is gone. A gateway that does not stop in time is killed. */
    public void stop(int id) {
        processes.stop(List.of(id), ProcessHandle::destroy);
    }

    /** Stops both gateways, as {@link #stop} does. */
    @Override
    public void close() {
        processes.stop(configs().stream().map(GatewayConfig::id).toList(), ProcessHandle::destroy);
    }

    public Path logFile(int id) {
        return configFile(id).resolveSibling("gateway.log");
    }

    /**
     * Points the gateways at the nodes' current ports, and moves them if their own ports are in use. A wiped gateway gets
     * the other's settings.
     */
    private void writeConfigs(Map<String, String> settings) {
        List<GatewayConfig> existing = configs();
        boolean moves = existing.isEmpty()
                || (existing.stream().noneMatch(GatewayConfig::isRunning)
                        && !existing.stream()
                                .allMatch(each -> Ports.areFree(each.fix().port(), PORTS_EACH)));
        int first = moves
                ? Ports.freeBlock(LOWEST_PORT, PORT_BLOCKS, COUNT * PORTS_EACH)
                : existing.get(0).fix().port() - existing.get(0).id() * PORTS_EACH;
        String template = existing.isEmpty()
                ? newConfig()
                : read(configFile(existing.get(0).id()));
        for (int id = 0; id < COUNT; id++) {
            boolean kept = Files.exists(configFile(id));
            Map<String, String> lines = new TreeMap<>(settings);
            lines.put("members", Address.formatList(cluster.config(0).members()));
            if (moves || !kept) {
                lines.put("id", Integer.toString(id));
                lines.put("fix", Ports.LOOPBACK + ":" + (first + id * PORTS_EACH));
                lines.put(
                        "gateways",
                        Ports.LOOPBACK + ":" + (first + 1) + ", " + Ports.LOOPBACK + ":" + (first + PORTS_EACH + 1));
            }
            PrivateFiles.write(configFile(id), ConfigText.with(kept ? read(configFile(id)) : template, lines));
        }
    }

    /** Waits briefly, because a gateway that has just been killed holds its lock a moment longer. */
    private boolean isAlive(int id) {
        GatewayConfig config = config(id);
        return !Await.until(() -> !config.isRunning(), Duration.ofMillis(300));
    }

    private void launch(int id) {
        IoUtil.deleteIfExists(config(id).pidFile().toFile());
        List<String> flags = new ArrayList<>(jvmFlags);
        flags.addAll(JavaProcess.flagsIn("TONTINE_GATEWAY_JAVA_OPTS"));
        ProcessBuilder gateway =
                JavaProcess.of(wrapper, flags, mainClass, configFile(id).toString());
        processes.children.put(id, JavaProcess.start(gateway, logFile(id)));
    }

    private void awaitStarted(int id, Duration timeout) {
        GatewayConfig config = config(id);
        Await.until(() -> config.pid().isPresent() || processes.exitStatus(id).isPresent(), timeout);
        if (config.pid().isEmpty()) {
            // A gateway that is still running has no cause of exit, whatever an earlier run has logged.
            String cause = config.isRunning() ? ServerLog.UNKNOWN_CAUSE : ServerLog.causeOfExit(logFile(id));
            throw new ServerException("gateway " + id + " has not started: " + cause + " (see " + logFile(id) + ")");
        }
    }

    private Path configFile(int id) {
        return cluster.dir().resolve("gateway-" + id).resolve("gateway.conf");
    }

    private static String read(Path file) {
        return Settings.readText(file, InputException::new);
    }

    private static String newConfig() {
        return """
                # One FIX gateway of a local Tontine cluster. Relative paths start from this file.
                dir = .
                logins = ../logins.txt
                secret = %s
                """.formatted(Account.newSecret());
    }
}
