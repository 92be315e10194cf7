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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** The two gateways of a {@link LocalCluster}, in {@code gateway-0} and {@code gateway-1} of its directory. */
public final class LocalGateways implements AutoCloseable {
    /** How many there are. */
    public static final int COUNT = 2;

    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
    // Below the nodes' ports. A gateway has FIX, then its peers at +1 and its monitoring at +9.
    private static final int LOWEST_PORT = 12_000;
    private static final int PORT_BLOCKS = 400;
    private static final int PORTS_EACH = 10;

    private final LocalCluster cluster;
    private final List<String> wrapper;
    private final List<String> jvmFlags;
    private final Class<?> mainClass;
    private final Map<Integer, Process> launched = new HashMap<>();

    /**
     * Names a cluster's gateways, without touching them.
     *
     * @param wrapper what each is started through: see {@link JavaProcess}
     */
    public LocalGateways(LocalCluster cluster, List<String> wrapper) {
        this(cluster, wrapper, JavaProcess.flagsOf("gateway"), Gateway.class);
    }

    /**
     * Names a cluster's gateways, and says how this object starts them.
     *
     * @param jvmFlags in place of those that the launchers give a gateway. With {@code -cp}, they can run another release
     * @param mainClass what each process runs, given its config file
     */
    public LocalGateways(LocalCluster cluster, List<String> wrapper, List<String> jvmFlags, Class<?> mainClass) {
        this.cluster = cluster;
        this.wrapper = wrapper;
        this.jvmFlags = List.copyOf(jvmFlags);
        this.mainClass = mainClass;
    }

    /** Whether the cluster has been given any. */
    public boolean exist() {
        return !configs().isEmpty();
    }

    /** The configs that there are, by id. */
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
     * Makes the gateways if they are new, starts each that is not running, and waits until they take logons.
     *
     * @param settings lines for their config files, such as {@code max-rate = 100}
     * @throws ServerException if one exits
     */
    public LocalGateways start(Map<String, String> settings) {
        LockFile.holding(cluster.dir().resolve("start.lock"), () -> {
            writeConfigs(settings);
            IntStream.range(0, COUNT).filter(id -> !isAlive(id)).forEach(this::launch);
            IntStream.range(0, COUNT).forEach(this::awaitStarted);
        });
        return this;
    }

    /** Kills one with SIGKILL, and waits until it is gone. */
    public void kill(int id) {
        signal(id, ProcessHandle::destroyForcibly);
        awaitGone(id);
    }

    /** Stops one with SIGTERM, and waits until it is gone. One that will not go is killed. */
    public void stop(int id) {
        signal(id, ProcessHandle::destroy);
        if (!awaitGone(id)) {
            kill(id);
        }
    }

    /** Stops them with SIGTERM, and waits until they are gone. One that will not go is killed. */
    @Override
    public void close() {
        List<Integer> ids = configs().stream().map(GatewayConfig::id).toList();
        ids.forEach(id -> signal(id, ProcessHandle::destroy));
        ids.stream().filter(id -> !awaitGone(id)).forEach(this::kill);
    }

    /** Where one's output goes. */
    public Path logFile(int id) {
        return configFile(id).resolveSibling("gateway.log");
    }

    /** A wiped gateway gets the other's settings. They follow the nodes to new ports, and move if their own are taken. */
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

    /** One that has just been killed holds its lock a moment longer. */
    private boolean isAlive(int id) {
        GatewayConfig config = config(id);
        return !Await.until(() -> !config.isRunning(), Duration.ofMillis(300));
    }

    private void launch(int id) {
        IoUtil.deleteIfExists(config(id).pidFile().toFile());
        List<String> flags = new ArrayList<>(jvmFlags);
        flags.addAll(JavaProcess.flagsIn("TONTINE_GATEWAY_JAVA_OPTS"));
        launched.put(
                id,
                JavaProcess.start(
                        JavaProcess.of(wrapper, flags, mainClass, configFile(id).toString()), logFile(id)));
    }

    private void awaitStarted(int id) {
        GatewayConfig config = config(id);
        Process process = launched.get(id);
        Await.until(() -> config.pid().isPresent() || (process != null && !process.isAlive()), START_TIMEOUT);
        if (config.pid().isEmpty()) {
            throw new ServerException("gateway " + id + " has not started: " + ServerLog.lastLineOf(logFile(id))
                    + " (see " + logFile(id) + ")");
        }
    }

    private void signal(int id, Consumer<ProcessHandle> signal) {
        Optional.ofNullable(launched.get(id)).map(Process::toHandle).ifPresent(signal);
        config(id).pid().ifPresent(pid -> ProcessHandle.of(pid).ifPresent(signal));
    }

    private boolean awaitGone(int id) {
        GatewayConfig config = config(id);
        Process process = launched.get(id);
        return Await.until(() -> !config.isRunning() && (process == null || !process.isAlive()), STOP_TIMEOUT);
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
