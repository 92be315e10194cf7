package dev.tontine.archive.backup;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import dev.tontine.transport.Address;
import dev.tontine.transport.CachingNameResolver;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterBackup;
import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.ShutdownSignalBarrier;

/**
 * Keeps a copy of a cluster's committed log and its snapshots in a directory, through Aeron's {@link ClusterBackup},
 * until it is closed. It switches to another member if its source fails, and resumes where it left off. The tools can
 * read the directory as they do a node's, even while the backup runs.
 */
public final class Backup implements AutoCloseable {
    private static final Duration QUERY_INTERVAL = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration COOL_DOWN = Duration.ofMillis(500);

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    // ClusterBackup would make one in any case, and any barrier takes SIGTERM and SIGINT away from the JVM.
    private final ShutdownSignalBarrier stopSignal = new ShutdownSignalBarrier();
    private final CompletableFuture<Void> stopped =
            CompletableFuture.runAsync(stopSignal::await, task -> new Thread(task, "backup-signal").start());
    private final BackupLogin login;
    private final BackupEvents events;
    private final ToolDriver driver;
    private final ClusterBackup.Context context;

    private Backup(BackupLogin login, NodeDirectory directory, Notes notes) throws IOException {
        this.login = login;
        events = new BackupEvents(notes);
        try {
            opened.push(directory.lock());
            Files.writeString(
                    directory.root().resolve(NodeArchive.BACKUP_MARK),
                    "A Tontine backup. Seed nodes from it with 'tontine archive restore'.\n");
            driver = new ToolDriver(login.reply().host(), events);
            opened.push(driver);
            opened.push(Archive.launch(
                    driver.archiveIn(directory, login.credentials()).controlChannelEnabled(false)));
            context = settings(directory);
            opened.push(ClusterBackup.launch(context));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * Starts copying, and returns at once.
     *
     * @param loginFile a login with the {@code backup} role
     * @param dir an empty directory, or an earlier backup of the same cluster
     * @param notes gets a note, on another thread, of each source, snapshot and problem
     */
    public static Backup start(Path loginFile, Path dir, Notes notes) throws IOException {
        CachingNameResolver.shortenJvmCache();
        BackupLogin login = BackupLogin.load(loginFile);
        if (Files.exists(dir) && !Files.exists(dir.resolve(NodeArchive.BACKUP_MARK)) && !isEmptyDirectory(dir)) {
            throw new InputException("it is neither an empty directory nor a backup").in(dir.toString());
        }
        return new Backup(login, new NodeDirectory(dir), notes);
    }

    /** How far the log has been copied. */
    public long position() {
        return context.liveLogPositionCounter().get();
    }

    /**
     * Waits until the backup has the latest snapshot, and the log as far as its source had it at this call.
     *
     * @param timeout how long the backup may go without progress
     * @return the position reached
     * @throws ServerException if it stalls, its login is refused, or it gets SIGTERM or SIGINT
     */
    public long catchUp(Duration timeout) {
        long answers = events.answers();
        await(
                () -> {
                    boolean asked = events.answers() > answers;
                    boolean copying = ClusterBackup.State.get(context.stateCounter()) == ClusterBackup.State.BACKING_UP;
                    if (copying && !asked) {
                        context.nextQueryDeadlineMsCounter().set(0);
                    }
                    return asked && copying;
                },
                timeout);
        try (Aeron aeron = driver.connect();
                RemoteArchive source = new RemoteArchive(driver, aeron, events.sourceEndpoint(), login.credentials())) {
            long wanted = source.recordedPosition();
            await(() -> position() >= wanted, timeout);
            return position();
        } catch (AeronException e) {
            throw new ServerException("cannot ask " + events.sourceEndpoint() + " how far its log goes", e);
        }
    }

    /**
     * Waits for SIGTERM or SIGINT.
     *
     * @throws ServerException if the backup cannot go on, as when its disk is full or its login is refused
     */
    public void awaitStop() {
        Await.until(() -> events.throwIfEnded() || stopped.isDone(), Duration.ofNanos(Long.MAX_VALUE));
    }

    @Override
    public synchronized void close() {
        events.silence();
        stopSignal.signal();
        CloseHelper.quietCloseAll(opened);
        opened.clear();
    }

    private void await(BooleanSupplier condition, Duration timeout) {
        long before = position();
        while (!Await.until(() -> events.throwIfEnded() || condition.getAsBoolean() || throwIfStopped(), timeout)) {
            boolean fetching = ClusterBackup.State.get(context.stateCounter()) == ClusterBackup.State.SNAPSHOT_RETRIEVE;
            if (position() == before && !(fetching && events.lastProblem().isEmpty())) {
                throw new ServerException("the backup has stalled at position " + before + ": "
                        + events.lastProblem()
                                .orElse("no member of " + Address.formatList(login.members()) + " answers"));
            }
            before = position();
        }
    }

    private boolean throwIfStopped() {
        if (stopped.isDone()) {
            throw new ServerException("the backup was stopped at position " + position() + ", before it caught up");
        }
        return false;
    }

    private ClusterBackup.Context settings(NodeDirectory directory) {
        return new ClusterBackup.Context()
                .aeronDirectoryName(driver.directory())
                .clusterDir(directory.cluster().toFile())
                .clusterConsensusEndpoints(login.consensusEndpoints())
                .consensusChannel(ToolDriver.REMOTE_CONTROL + "|endpoint=" + login.reply())
                .catchupEndpoint(driver.anyEndpoint())
                .catchupChannel("aeron:udp?alias=backup")
                .archiveContext(new AeronArchive.Context()
                        .controlRequestChannel(ToolDriver.LOCAL_CONTROL)
                        .controlResponseChannel(ToolDriver.LOCAL_CONTROL))
                .clusterArchiveContext(driver.remoteArchive(login.credentials()))
                .credentialsSupplier(login.credentials())
                .sourceType(ClusterBackup.SourceType.ANY)
                .initialReplayStart(ClusterBackup.Configuration.ReplayStart.BEGINNING)
                .clusterBackupIntervalNs(QUERY_INTERVAL.toNanos())
                .clusterBackupResponseTimeoutNs(ANSWER_TIMEOUT.toNanos())
                .clusterBackupCoolDownIntervalNs(COOL_DOWN.toNanos())
                .idleStrategySupplier(ProportionalIdleStrategy::new)
                .shutdownSignalBarrier(stopSignal)
                .eventsListener(events)
                .terminationHook(events::onTerminated)
                .errorHandler(events);
    }

    private static boolean isEmptyDirectory(Path dir) throws IOException {
        if (!Files.isDirectory(dir)) {
            return false;
        }
        try (Stream<Path> files = Files.list(dir)) {
            return files.allMatch(file -> file.endsWith("lost+found"));
        }
    }
}
