package dev.tontine.node;

import dev.tontine.engine.Engine;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.duty.DutyCycle;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.login.AccessControl;
import dev.tontine.transport.Channels;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.checksum.Checksum;
import io.aeron.archive.checksum.Checksums;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.PriorityHeapTimerServiceSupplier;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.SemanticVersion;
import org.agrona.concurrent.IdleStrategy;

/** A node's Aeron configuration. Most of Aeron's defaults are not durable enough, or are too large for a small machine. */
public final class AeronSettings {
    /** The version stamped on each term and snapshot: the log's format as major, and the rules version as minor. */
    public static final int APP_VERSION = SemanticVersion.compose(Exchange.FORMAT_VERSION, Engine.RULES_VERSION, 0);

    /** The channel over which a snapshot is recorded. */
    public static final String SNAPSHOT_CHANNEL = "aeron:ipc?alias=snapshot|term-length=2m|mtu=16k";

    /**
     * Aeron's term buffer length, which cannot change once a log exists. The longest entry is an eighth of it, well above
     * a session's longest message.
     */
    public static final int LOG_TERM_BYTES = 4 << 20;

    private static final String LOG_CHANNEL = "aeron:udp?term-length=" + LOG_TERM_BYTES;
    private static final String LOCAL_CONTROL_CHANNEL = "aeron:ipc?term-length=64k";
    private static final int SEGMENT_BYTES = 16 << 20;
    // Frames this long are a snapshot's, which come by the megabyte.
    private static final int SLOW_WRITE_BYTES = 16_000;
    private static final long SESSION_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long STALL_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(60);

    private final NodeConfig config;
    private final AccessControl access;
    private final Faults faults;
    private final DutyCycle cycle;

    private final StatusBoard board;
    private final VenueClock clock;

    AeronSettings(NodeConfig config, StatusBoard board, Faults faults, DutyCycle cycle, VenueClock clock) {
        this.board = board;
        this.clock = clock;
        this.cycle = cycle;
        this.config = config;
        this.access = new AccessControl(config.logins(), config.secret());
        this.faults = faults;
    }

    /** The context for an additional client of the node's media driver. */
    public Aeron.Context client() {
        return new Aeron.Context()
                .aeronDirectoryName(config.aeronDir().toString())
                .epochClock(clock.inMilliseconds())
                .errorHandler(faults);
    }

    MediaDriver.Context driver(NodeSockets sockets) {

        return Channels.smallDriver(config.aeronDir())
                .threadingMode(ThreadingMode.INVOKER)
                .epochClock(clock.inMilliseconds())
                .mtuLength(Math.min(config.mtu(), Channels.NETWORK_MTU))
                .receiveChannelEndpointSupplier(NodeEndpoint.supplier(sockets::onOpened))
                .receiverPortManager(cycle.sockets.portManager())
                .clientLivenessTimeoutNs(STALL_TIMEOUT_NS)
                .publicationUnblockTimeoutNs(2 * STALL_TIMEOUT_NS)
                .errorHandler(faults);
    }

    Archive.Context archive() {
        // No order waits for the archive's conductor or its replayer, but an election does.
        Supplier<IdleStrategy> resting =
                () -> new ProportionalIdleStrategy(() -> board.role().isActive());

        return new Archive.Context()
                .aeronDirectoryName(config.aeronDir().toString())
                .archiveDir(config.directory().archive().toFile())
                .threadingMode(ArchiveThreadingMode.DEDICATED)
                .recorderThreadFactory(NodeAgents.recorderOn(cycle, board, faults))
                .epochClock(clock.inMilliseconds())
                .idleStrategySupplier(resting)
                .replayerIdleStrategySupplier(resting)
                .controlChannel(
                        "aeron:udp?term-length=64k|endpoint=" + config.endpoint(config.id(), NodeConfig.Port.ARCHIVE))
                .localControlChannel(LOCAL_CONTROL_CHANNEL)
                .replicationChannel(anyPort())
                .archiveClientContext(new AeronArchive.Context()
                        .controlResponseChannel(anyPort())
                        .credentialsSupplier(access.nodeCredentials()))
                .recordingEventsEnabled(false)
                .segmentFileLength(SEGMENT_BYTES)
                .fileSyncLevel(syncLevel())
                .catalogFileSyncLevel(syncLevel())
                .recordChecksum(checksumBeforeWrite())
                .replayChecksum(Checksums.crc32c())
                .authenticatorSupplier(access::archiveAuthenticator)
                .authorisationServiceSupplier(access::archiveAuthorisation)
                .errorHandler(faults);
    }

    ConsensusModule.Context consensusModule() {
        // While a silent leader's TCP connection stays open, followers wait for this timeout and then the election
        // timeout.
        long leaderTimeoutNs = config.leaderTimeout().toNanos();
        return new ConsensusModule.Context()
                .aeronDirectoryName(config.aeronDir().toString())
                .clusterDir(config.directory().cluster().toFile())
                .clusterMemberId(config.id())
                .clusterMembers(members())
                .appVersion(APP_VERSION)
                .clusterClock(clock.forTheLog())
                .epochClock(clock.inMilliseconds())
                .timerServiceSupplier(new PriorityHeapTimerServiceSupplier())
                .ingressChannel("aeron:udp")
                .egressChannel("aeron:udp?term-length=" + Channels.SESSION_TERM_LENGTH + "|mtu=" + config.mtu())
                .logChannel(LOG_CHANNEL + "|mtu=" + config.mtu())
                .snapshotChannel(SNAPSHOT_CHANNEL)
                .replicationChannel(anyPort())
                .archiveContext(localArchive())
                .fileSyncLevel(syncLevel())
                .maxConcurrentSessions(config.maxSessions())
                .sessionTimeoutNs(SESSION_TIMEOUT_NS)
                .leaderHeartbeatTimeoutNs(leaderTimeoutNs)
                .leaderHeartbeatIntervalNs(leaderTimeoutNs / 10)
                .electionTimeoutNs(leaderTimeoutNs / 4)
                .electionStatusIntervalNs(leaderTimeoutNs / 40)
                .startupCanvassTimeoutNs(leaderTimeoutNs * 3)
                .idleStrategySupplier(() -> cycle.newIdleStrategy(cycle.consensus))
                .authenticatorSupplier(access::clusterAuthenticator)
                .authorisationServiceSupplier(access::clusterAuthorisation)
                .terminationHook(() -> faults.halt("the consensus module has stopped"))
                .errorHandler(faults);
    }

    ClusteredServiceContainer.Context container(ExchangeService service) {
        // Egress adds the sessions' publications itself. Aeron would wait for each in turn, and lengthen a failover.
        return anyContainer(service)
                .isRespondingService(false)
                .errorHandler(error -> faults.onServiceError(error, service.logPosition()));
    }

    ClusteredServiceContainer.Context anyContainer(ClusteredService service) {
        return new ClusteredServiceContainer.Context()
                .aeronDirectoryName(config.aeronDir().toString())
                .clusterDir(config.directory().cluster().toFile())
                .clusteredService(service)
                .epochClock(clock.inMilliseconds())
                .appVersion(APP_VERSION)
                .snapshotChannel(SNAPSHOT_CHANNEL)
                .archiveContext(localArchive())
                .idleStrategySupplier(() -> cycle.newIdleStrategy(cycle.service))
                .terminationHook(() -> faults.halt("the service has stopped"))
                .errorHandler(faults);
    }

    /** The context for a client of the node's own archive. */
    public AeronArchive.Context localArchive() {
        return new AeronArchive.Context()
                .controlRequestChannel(LOCAL_CONTROL_CHANNEL)
                .controlResponseChannel(LOCAL_CONTROL_CHANNEL)
                .idleStrategy(new ProportionalIdleStrategy())
                .credentialsSupplier(access.nodeCredentials());
    }

    /** The recorder computes a checksum just before each write, and gives no other warning. */
    private Checksum checksumBeforeWrite() {
        Checksum crc = Checksums.crc32c();
        return (address, offset, length) -> {
            // A leader has replies to send during a sync. A follower has nothing that cannot wait for the standby
            // thread.
            if ((config.sync() && board.role() == NodeRole.LEADER) || length >= SLOW_WRITE_BYTES) {
                cycle.beforeBlocking();
            }
            return crc.compute(address, offset, length);
        };
    }

    private String members() {
        return IntStream.range(0, config.members().size())
                .mapToObj(id -> Stream.of(
                                NodeConfig.Port.INGRESS,
                                NodeConfig.Port.CONSENSUS,
                                NodeConfig.Port.LOG,
                                NodeConfig.Port.CATCHUP,
                                NodeConfig.Port.ARCHIVE)
                        .map(port -> config.endpoint(id, port))
                        .collect(Collectors.joining(",", id + ",", "")))
                .collect(Collectors.joining("|"));
    }

    private String anyPort() {
        return "aeron:udp?endpoint=" + config.host() + ":0";
    }

    private int syncLevel() {
        return config.sync() ? 1 : 0;
    }
}
