package dev.tontine.archive.backup;

import dev.tontine.node.config.NodeDirectory;
import dev.tontine.transport.Channels;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.RethrowingErrorHandler;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.checksum.Checksums;
import io.aeron.archive.client.AeronArchive;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.security.CredentialsSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.ErrorHandler;
import org.agrona.IoUtil;

/** A tool's own media driver, through which it reaches the nodes' archives or runs one itself. */
final class ToolDriver implements AutoCloseable {
    static final String LOCAL_CONTROL = "aeron:ipc?term-length=64k";
    static final String REMOTE_CONTROL = "aeron:udp?term-length=64k";

    private static final int SEGMENT_BYTES = 16 << 20;
    private static final long STALL_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(60);

    private final String host;
    private final ErrorHandler errors;
    private final Path scratch;
    private final MediaDriver driver;

    /** Starts a driver. The nodes must be able to reach it at {@code host}. */
    ToolDriver(String host, ErrorHandler errors) throws IOException {
        this.host = host;
        this.errors = errors;
        scratch = Files.createTempDirectory(Channels.sharedMemory(), "tontine-archive-");
        driver = MediaDriver.launch(Channels.smallDriver(scratch.resolve("aeron"))
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new ProportionalIdleStrategy())
                .clientLivenessTimeoutNs(STALL_TIMEOUT_NS)
                .publicationUnblockTimeoutNs(2 * STALL_TIMEOUT_NS)
                .errorHandler(errors));
    }

    String directory() {
        return driver.aeronDirectoryName();
    }

    /** An endpoint on this host, at any free port. */
    String anyEndpoint() {
        return host + ":0";
    }

    String anyChannel() {
        return "aeron:udp?endpoint=" + anyEndpoint();
    }

    /** The client settings for a node's archive. The caller adds the archive's endpoint. */
    AeronArchive.Context remoteArchive(CredentialsSupplier credentials) {
        return new AeronArchive.Context()
                .controlRequestChannel(REMOTE_CONTROL)
                .controlResponseChannel(anyChannel())
                .idleStrategy(new ProportionalIdleStrategy())
                .credentialsSupplier(credentials);
    }

    /** Connects an Aeron client that, unlike the default, does not exit the JVM on an error. */
    Aeron connect() {
        return Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(directory())
                .errorHandler(errors)
                .subscriberErrorHandler(RethrowingErrorHandler.INSTANCE));
    }

    /** The settings for an archive that records as a node's does, in a directory whose lock the caller holds. */
    Archive.Context archiveIn(NodeDirectory directory, CredentialsSupplier credentials) throws IOException {
        // A killed process leaves mark files that would delay the next start by 10 s.
        Files.deleteIfExists(directory.archive().resolve("archive-mark.dat"));
        Files.deleteIfExists(directory.cluster().resolve("cluster-mark.dat"));
        return new Archive.Context()
                .aeronDirectoryName(directory())
                .archiveDir(directory.archive().toFile())
                .threadingMode(ArchiveThreadingMode.SHARED)
                .idleStrategySupplier(ProportionalIdleStrategy::new)
                .localControlChannel(LOCAL_CONTROL)
                .replicationChannel(anyChannel())
                .archiveClientContext(remoteArchive(credentials))
                .recordingEventsEnabled(false)
                .segmentFileLength(SEGMENT_BYTES)
                .fileSyncLevel(1)
                .catalogFileSyncLevel(1)
                .recordChecksum(Checksums.crc32c())
                .replayChecksum(Checksums.crc32c())
                .errorHandler(errors);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(driver);
        IoUtil.delete(scratch.toFile(), true);
    }
}
