package dev.tontine.node.consensus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.server.Await;
import dev.tontine.transport.Channels;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.service.ClusterClock;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.status.CountersReader;

/** Member 0 of three: a real consensus module, with or without the corrections, whose turns and clock the test has. */
final class LoneMember implements AutoCloseable {
    static final int CONSENSUS = 1;
    static final int LOG = 2;
    static final int APP_VERSION = 1 << 16;
    static final int TERM_BYTES = 1 << 16;
    static final long TIMEOUT_NS = TimeUnit.SECONDS.toNanos(1);
    static final long CANVASS_INTERVAL_NS = TIMEOUT_NS / 40;

    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final int PORTS_A_MEMBER = 5;
    private static final String CONTROL = "aeron:ipc?term-length=64k";

    final FakePeers others;
    Corrections corrections;
    AeronInternals internals;
    ConsensusStatus status;
    int rulesInForce = 1;

    private final boolean corrected;
    private final Path dir;
    private final List<Integer> ports = new ArrayList<>();
    private final MediaDriver driver;
    private final Archive archive;
    private final Aeron aeron;
    private ClusteredServiceContainer container;
    private ConsensusModule module;
    private long nowNs = TimeUnit.DAYS.toNanos(20_000);

    LoneMember(Path dir, boolean corrected) throws IOException {
        this.dir = dir;
        this.corrected = corrected;
        findFreePorts();
        driver = MediaDriver.launch(Channels.smallDriver(dir.resolve("aeron"))
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new ProportionalIdleStrategy())
                .errorHandler(error -> {}));
        archive = Archive.launch(new Archive.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .archiveDir(dir.resolve("archive").toFile())
                .threadingMode(ArchiveThreadingMode.SHARED)
                .idleStrategySupplier(ProportionalIdleStrategy::new)
                .controlChannel("aeron:udp?endpoint=127.0.0.1:0")
                .localControlChannel(CONTROL)
                .segmentFileLength(TERM_BYTES)
                .replicationChannel("aeron:udp?endpoint=127.0.0.1:0"));
        aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()));
        others = new FakePeers(this, aeron);
        start();
    }

    String channel(int member, int port) {
        return "aeron:udp?endpoint=" + endpoint(member, port);
    }

    void restart() {
        int commitCounter = module.context().commitPositionCounter().id();
        CloseHelper.closeAll(module, container);
        // Or the next service would take it for its own module's.
        Await.until(
                () -> aeron.countersReader().getCounterState(commitCounter) != CountersReader.RECORD_ALLOCATED,
                TIMEOUT);
        start();
    }

    void pass(long durationNs) {
        nowNs += durationNs;
        doWork();
    }

    void runUntil(ElectionState state) {
        runUntil(() -> status.election() == state);
    }

    /** The module's clock creeps on meanwhile, so that it does its slower rounds, but never as far as a timeout. */
    void runUntil(BooleanSupplier condition) {
        long deadlineNs = System.nanoTime() + TIMEOUT.toNanos();
        for (int turn = 0; !condition.getAsBoolean(); turn++) {
            assertThat(System.nanoTime() - deadlineNs)
                    .as("the wait in %s", status.election())
                    .isNegative();
            pass(turn < 20 ? TimeUnit.MILLISECONDS.toNanos(1) : 0);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(module, container, aeron, archive, driver);
    }

    private void doWork() {
        module.context().aeron().conductorAgentInvoker().invoke();
        if (corrected) {
            corrections.doWork();
        } else {
            module.conductorAgentInvoker().invoke();
        }
    }

    private void start() {
        container = ClusteredServiceContainer.launch(new ClusteredServiceContainer.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .clusterDir(dir.resolve("cluster").toFile())
                .clusteredService(idleService())
                .appVersion(APP_VERSION)
                .archiveContext(localArchive())
                .idleStrategySupplier(ProportionalIdleStrategy::new)
                .errorHandler(error -> {}));
        module = ConsensusModule.launch(new ConsensusModule.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .clusterDir(dir.resolve("cluster").toFile())
                .clusterMemberId(0)
                .clusterMembers(members())
                .appVersion(APP_VERSION)
                .clusterClock(clock())
                .ingressChannel("aeron:udp")
                .logChannel("aeron:udp?term-length=" + TERM_BYTES)
                .replicationChannel("aeron:udp?endpoint=127.0.0.1:0")
                .archiveContext(localArchive())
                .leaderHeartbeatTimeoutNs(TIMEOUT_NS)
                .electionTimeoutNs(TIMEOUT_NS / 4)
                .electionStatusIntervalNs(CANVASS_INTERVAL_NS)
                .startupCanvassTimeoutNs(3 * TIMEOUT_NS)
                .random(new NominationOrder(0))
                .idleStrategySupplier(ProportionalIdleStrategy::new)
                .useAgentInvoker(true)
                .errorHandler(error -> {}));
        corrections = corrected ? new Corrections(module, () -> rulesInForce) : null;
        internals = new AeronInternals(module.conductorAgentInvoker().agent());
        status = new ConsensusStatus(module.context());
        runUntil(() -> internals.members()[1].publication().isConnected());
    }

    private ClusterClock clock() {
        return new ClusterClock() {
            @Override
            public TimeUnit timeUnit() {
                return TimeUnit.NANOSECONDS;
            }

            @Override
            public long time() {
                return nowNs;
            }
        };
    }

    private String members() {
        return IntStream.range(0, 3)
                .mapToObj(id -> IntStream.range(0, PORTS_A_MEMBER)
                        .mapToObj(port -> endpoint(id, port))
                        .collect(Collectors.joining(",", id + ",", "")))
                .collect(Collectors.joining("|"));
    }

    private String endpoint(int member, int port) {
        return "127.0.0.1:" + ports.get(member * PORTS_A_MEMBER + port);
    }

    // Below the ports that Linux hands out, or one of the driver's own sockets could take one meanwhile.
    private void findFreePorts() throws IOException {
        for (int port = 19_000; ports.size() < 3 * PORTS_A_MEMBER; port++) {
            try (DatagramSocket probe = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
                ports.add(probe.getLocalPort());
            } catch (BindException taken) {
                // The next may be free.
            }
        }
    }

    private static AeronArchive.Context localArchive() {
        return new AeronArchive.Context().controlRequestChannel(CONTROL).controlResponseChannel(CONTROL);
    }

    private static ClusteredService idleService() {
        return (ClusteredService) Proxy.newProxyInstance(
                LoneMember.class.getClassLoader(),
                new Class<?>[] {ClusteredService.class},
                (proxy, method, arguments) -> method.getReturnType() == int.class ? (Object) 0 : null);
    }
}
