package dev.tontine.archive.backup;

import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.archive.store.SnapshotMarkers;
import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.ServerException;
import dev.tontine.server.login.AccessControl;
import io.aeron.Aeron;
import io.aeron.archive.Archive;
import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.agrona.CloseHelper;

/**
 * Frees disk on every member of a cluster: the log's whole segments below a snapshot, and the earlier snapshots. The
 * snapshot is the newest in a bundle. Nothing is deleted unless that bundle verifies and holds all that is to be deleted,
 * and every member holds the snapshot.
 */
public final class Purge implements AutoCloseable {
    private record Step(
            int member,
            RemoteArchive archive,
            RemoteArchive.Listed log,
            long newStart,
            List<RemoteArchive.Listed> snapshots) {}

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<Step> steps = new ArrayList<>();
    private final NodeArchive bundle;
    private final long snapshotPosition;
    private final long stateTimeNs;

    private Purge(NodeArchive bundle) {
        this.bundle = bundle;
        List<Snapshot> snapshots = bundle.snapshots();
        if (snapshots.isEmpty()) {
            throw new InputException("it holds no snapshot to purge below; take one, and export again")
                    .in(bundle.name());
        }
        Snapshot newest = snapshots.get(snapshots.size() - 1);
        snapshotPosition = newest.position();
        SnapshotMarkers markers = new SnapshotMarkers();
        bundle.read(newest, markers);
        stateTimeNs = markers.stateTimeNs();
    }

    /**
     * Works out what can be deleted, and deletes nothing yet.
     *
     * @param local the nodes on this host, running or stopped. The other members must be running
     * @throws InputException if the bundle does not allow a purge
     * @throws ServerException if a member does not answer, or lacks the snapshot
     */
    public static Purge plan(List<NodeConfig> local, Path bundleFile, Notes notes) throws IOException {
        Purge purge = new Purge(verified(bundleFile, notes));
        try {
            purge.askMembers(local);
            return purge;
        } catch (IOException | RuntimeException e) {
            purge.close();
            throw e;
        }
    }

    /** What {@link #run} will do, in a sentence for each member. */
    public List<String> describe() {
        return steps.stream()
                .map(step -> {
                    String log = step.newStart > step.log.start()
                            ? "delete the log from position " + step.log.start() + " to " + step.newStart + " ("
                                    + ((step.newStart - step.log.start()) >> 20) + " MB)"
                            : "keep the log, which has no whole segment below the snapshot";
                    return "node " + step.member + " holds the snapshot at position " + snapshotPosition + ": " + log
                            + "; delete " + step.snapshots.size() + " recordings of earlier snapshots";
                })
                .toList();
    }

    /**
     * Deletes as planned. If it is interrupted, every node can still start, and the purge can be run again.
     *
     * @throws ServerException if a member refuses, as while a backup is still reading what is to be deleted
     */
    public void run() {
        for (Step step : steps) {
            try {
                if (step.newStart > step.log.start()) {
                    step.archive.purgeLogBelow(step.log, step.newStart);
                }
                step.snapshots.forEach(step.archive::purge);
            } catch (AeronException e) {
                throw new ServerException("node " + step.member + " was not purged", e);
            }
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(opened);
        opened.clear();
    }

    private static NodeArchive verified(Path file, Notes notes) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("no such bundle; first make one with 'tontine archive export NODE_DIR --bundle "
                            + file + "'")
                    .in(file.toString());
        }
        Verification verification = new Verification(sentence -> {}, fault -> {
            throw new InputException("the bundle does not verify, so nothing is purged: " + fault);
        });
        return verification.add(file, notes).orElseThrow();
    }

    private void askMembers(List<NodeConfig> local) throws IOException {
        NodeConfig config = local.get(0);
        AccessControl access = new AccessControl(config.logins(), config.secret());
        // Errors are ignored here, because any that matters also fails a request.
        ToolDriver driver = keep(new ToolDriver(config.host(), error -> {}));
        Aeron aeron = keep(driver.connect());
        for (int member = 0; member < config.members().size(); member++) {
            String endpoint = config.endpoint(member, NodeConfig.Port.ARCHIVE);
            try {
                for (NodeConfig node : local) {
                    if (node.id() == member && !node.directory().isInUse()) {
                        serveStoppedNode(node.directory(), endpoint, driver, access);
                    }
                }
                steps.add(stepFor(member, keep(new RemoteArchive(driver, aeron, endpoint, access.nodeCredentials()))));
            } catch (AeronException e) {
                throw new ServerException(
                        "nothing is purged, as node " + member + " at " + endpoint + " cannot be asked", e);
            }
        }
    }

    /** Runs a stopped node's archive in this process, so that running and stopped nodes are purged alike. */
    private void serveStoppedNode(NodeDirectory directory, String endpoint, ToolDriver driver, AccessControl access)
            throws IOException {
        NodeArchive.open(directory.root());
        keep(directory.lock());
        keep(Archive.launch(driver.archiveIn(directory, access.nodeCredentials())
                .controlChannel(ToolDriver.REMOTE_CONTROL + "|endpoint=" + endpoint)
                .authenticatorSupplier(access::archiveAuthenticator)
                .authorisationServiceSupplier(access::archiveAuthorisation)));
    }

    private Step stepFor(int member, RemoteArchive archive) {
        RemoteArchive.Listed log = archive.log();

        if (log.start() < bundle.startPosition()) {
            throw new InputException("it starts at position " + bundle.startPosition() + ", and node " + member
                            + " has the log from " + log.start() + "; export from that node")
                    .in(bundle.name());
        }
        List<RemoteArchive.Listed> earlier = archive.snapshotsBefore(snapshotPosition, stateTimeNs)
                .orElseThrow(() -> new ServerException(
                        "nothing is purged, as node " + member + " does not hold the bundle's snapshot at position "
                                + snapshotPosition + "; take one while all the nodes run, and export again"));
        return new Step(member, archive, log, log.segmentBase(snapshotPosition), earlier);
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }
}
