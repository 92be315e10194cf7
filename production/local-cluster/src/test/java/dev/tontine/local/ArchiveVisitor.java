package dev.tontine.local;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.Await;
import dev.tontine.transport.Channels;
import io.aeron.Aeron;
import io.aeron.FragmentAssembler;
import io.aeron.Publication;
import io.aeron.Subscription;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterBackup;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.codecs.BackupQueryEncoder;
import io.aeron.cluster.codecs.ChallengeDecoder;
import io.aeron.cluster.codecs.ChallengeResponseEncoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.SessionEventDecoder;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.security.CredentialsSupplier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** Aeron's own archive client and backup, on a driver of their own, pointed at a local cluster. */
final class ArchiveVisitor implements AutoCloseable {
    private static final String ANY_PORT = "aeron:udp?endpoint=127.0.0.1:0";
    private static final String LOCAL = "aeron:ipc?term-length=64k";
    private static final int CONSENSUS_STREAM = ConsensusModule.Configuration.consensusStreamId();

    private final NodeConfig node;
    private final Path dir;
    private final MediaDriver driver;
    private final Aeron aeron;

    ArchiveVisitor(LocalCluster cluster, Path dir) {
        this.node = cluster.config(cluster.awaitLeader());
        this.dir = dir;
        driver = MediaDriver.launch(Channels.smallDriver(dir.resolve("aeron")).threadingMode(ThreadingMode.SHARED));
        aeron = Aeron.connect(new Aeron.Context().aeronDirectoryName(driver.aeronDirectoryName()));
    }

    AeronArchive connect(CredentialsSupplier credentials) {
        return AeronArchive.connect(remoteArchive(credentials).aeron(aeron));
    }

    /** Asks a node what there is to back up, and returns its last word. */
    String queryForBackup(CredentialsSupplier credentials) {
        try (Subscription replies = aeron.addSubscription(ANY_PORT, CONSENSUS_STREAM);
                Publication queries = aeron.addPublication(channelTo(NodeConfig.Port.CONSENSUS), CONSENSUS_STREAM)) {
            byte[] request = credentials.encodedCredentials();
            BackupQueryEncoder query = new BackupQueryEncoder()
                    .wrapAndApplyHeader(new ExpandableArrayBuffer(), 0, new MessageHeaderEncoder())
                    .responseStreamId(CONSENSUS_STREAM)
                    .version(AeronCluster.Configuration.PROTOCOL_SEMANTIC_VERSION)
                    .responseChannel(replies.tryResolveChannelEndpointPort())
                    .putEncodedCredentials(request, 0, request.length);
            offer(queries, query.buffer(), query.limit());
            List<String> words = new ArrayList<>();
            MessageHeaderDecoder header = new MessageHeaderDecoder();
            FragmentAssembler reader = new FragmentAssembler((buffer, offset, length, frame) -> {
                switch (header.wrap(buffer, offset).templateId()) {
                    case ChallengeDecoder.TEMPLATE_ID ->
                        answer(queries, new ChallengeDecoder().wrapAndApplyHeader(buffer, offset, header), credentials);
                    case SessionEventDecoder.TEMPLATE_ID ->
                        words.add(new SessionEventDecoder()
                                .wrapAndApplyHeader(buffer, offset, header)
                                .code()
                                .name());
                    default -> words.add("answered");
                }
            });
            Await.until(() -> replies.poll(reader, 1) > 0 && !words.isEmpty(), Recorder.TIMEOUT);
            return String.join(" ", words);
        }
    }

    /** Runs a backup until it has the snapshots and the log up to a position. */
    boolean backUpTo(long position, CredentialsSupplier credentials) {
        Archive.Context archiveContext = new Archive.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .archiveDir(dir.resolve("archive").toFile())
                .threadingMode(ArchiveThreadingMode.SHARED)
                .controlChannel("aeron:udp?endpoint=127.0.0.1:0")
                .replicationChannel(ANY_PORT)
                .archiveClientContext(remoteArchive(credentials));
        ClusterBackup.Context backupContext = new ClusterBackup.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .clusterDir(dir.resolve("cluster").toFile())
                .clusterConsensusEndpoints(node.endpoint(node.id(), NodeConfig.Port.CONSENSUS))
                .consensusChannel(ANY_PORT.replace(
                        ":0", ":" + (node.members().get(node.id()).port() + 9)))
                .catchupEndpoint("127.0.0.1:0")
                .credentialsSupplier(credentials)
                .clusterArchiveContext(remoteArchive(credentials))
                .archiveContext(
                        new AeronArchive.Context().controlRequestChannel(LOCAL).controlResponseChannel(LOCAL));
        try (Archive archive = Archive.launch(archiveContext);
                ClusterBackup backup = ClusterBackup.launch(backupContext)) {
            return Await.until(() -> backupContext.liveLogPositionCounter().get() >= position, Recorder.TIMEOUT)
                    && backupContext.snapshotRetrieveCounter().get() > 0;
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(aeron, driver);
    }

    private AeronArchive.Context remoteArchive(CredentialsSupplier credentials) {
        return new AeronArchive.Context()
                .controlRequestChannel(channelTo(NodeConfig.Port.ARCHIVE))
                .controlResponseChannel(ANY_PORT)
                .credentialsSupplier(credentials);
    }

    private String channelTo(NodeConfig.Port port) {
        return "aeron:udp?endpoint=" + node.endpoint(node.id(), port);
    }

    private static void answer(Publication queries, ChallengeDecoder challenge, CredentialsSupplier credentials) {
        byte[] bytes = new byte[challenge.encodedChallengeLength()];
        challenge.getEncodedChallenge(bytes, 0, bytes.length);
        byte[] proof = credentials.onChallenge(bytes);
        ChallengeResponseEncoder response = new ChallengeResponseEncoder()
                .wrapAndApplyHeader(new ExpandableArrayBuffer(), 0, new MessageHeaderEncoder())
                .clusterSessionId(challenge.clusterSessionId())
                .putEncodedCredentials(proof, 0, proof.length);
        offer(queries, response.buffer(), response.limit());
    }

    private static void offer(Publication publication, DirectBuffer message, int length) {
        Await.until(() -> publication.offer(message, 0, length) > 0, Recorder.TIMEOUT);
    }
}
