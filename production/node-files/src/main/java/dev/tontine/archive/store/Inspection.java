package dev.tontine.archive.store;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import io.aeron.cluster.ConsensusModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Checks a starting node's files before Aeron reads them. Aeron hangs on some kinds of damage, and mistakes others for a
 * shorter log. What a crash can leave is repaired, and a lost snapshot is skipped if the log can replace it.
 */
public final class Inspection {
    private final DirectoryFiles files;
    private final Path checkpointsFile;
    private final boolean synced;
    private final Consumer<String> warnings;
    private final Checkpoint checkpoint;

    /**
     * What the node will start from.
     *
     * @param snapshotFiles the first segment of each of the snapshot's recordings, or empty if there is no snapshot
     * @param checkpoint the event count and hash that replaying the log must reproduce
     * @param lastTerm the last term of the log, or -1
     */
    public record Start(List<String> snapshotFiles, Checkpoint checkpoint, long lastTerm) {
        public static final Start NEW = new Start(List.of(), Checkpoint.START, -1);
    }

    private Inspection(Path nodeDir, boolean synced, Consumer<String> warnings) throws IOException {
        this.files = new DirectoryFiles(nodeDir);
        this.checkpointsFile = nodeDir.resolve(NodeFiles.CHECKPOINTS);
        this.synced = synced;
        this.warnings = warnings;
        checkpoint = Checkpoints.lastIn(checkpointsFile);
    }

    /**
     * Inspects a directory whose lock the caller holds. Nothing is changed unless the node can then start.
     *
     * @param synced whether the node syncs its log, so that not even a power cut shortens it
     * @param warnings receives a line for each repair
     * @throws DamageException naming a file that the node cannot start without
     */
    public static Start of(Path nodeDir, boolean synced, Consumer<String> warnings) throws IOException {
        return new Inspection(nodeDir, synced, warnings).run();
    }

    private Start run() throws IOException {
        IndexCheck index = IndexCheck.of(files);
        if (!files.has(NodeFiles.CATALOG)) {
            if (index.hasTerms()) {
                throw files.damaged(NodeFiles.CATALOG, "it is missing or blank");
            }
            return Start.NEW;
        }
        if (!index.hasTerms() && checkpoint.logPosition() > 0) {
            throw files.damaged(NodeFiles.INDEX, "it is missing or lists no term, though the node has had a log");
        }
        Catalog catalog = new Catalog(files);
        catalog.requireValid();
        Start start = index.hasTerms() ? inspect(index, catalog) : Start.NEW;
        for (Recording recording : catalog.recordings()) {
            if (recording.stop() == Recording.OPEN || isLog(recording)) {
                RecordingEnd.of(recording)
                        .truncateAndSync(isLog(recording) ? "the log" : "an unfinished snapshot", warnings);
            }
        }
        return start;
    }

    private Start inspect(IndexCheck index, Catalog catalog) throws IOException {
        Recording listed = catalog.find(index.logRecordingId())
                .filter(Inspection::isLog)
                .orElseThrow(() -> files.damaged(
                        NodeFiles.CATALOG, "it lacks the log that " + files.nameOf(NodeFiles.INDEX) + " names"));
        Recording log = listed.endingAt(RecordingEnd.of(listed).position());
        if (synced && listed.stop() == Recording.OPEN && checkpoint.logPosition() > log.stop()) {
            throw new DamageException(log.place(log.stop()) + ": the log is damaged or cut short here, unless "
                    + files.nameOf(NodeFiles.CHECKPOINTS) + " is, which has it reach " + checkpoint.logPosition());
        }
        List<String> losses = new ArrayList<>();
        Optional<Snapshot> snapshot = latestValid(index, new SnapshotCheck(catalog, log), losses);
        if (snapshot.isEmpty() && log.start() > 0) {
            throw losses.isEmpty()
                    ? files.damaged(
                            NodeFiles.INDEX, "it lists no snapshot to stand for the part of the log that is purged")
                    : new DamageException(losses.get(0));
        }
        long from = snapshot.map(Snapshot::position).orElse(0L);
        readThrough(log, from, index);

        losses.forEach(loss -> warnings.accept(loss + "; starting from log position " + from + " instead"));
        index.repair(from, log.stop());
        if (checkpoint.logPosition() > log.stop()) {
            warnings.accept(files.nameOf(NodeFiles.CHECKPOINTS) + " goes beyond the log, and is cut back to it");
            Checkpoints.cutBack(checkpointsFile, log.stop());
        }
        List<String> snapshotFiles = snapshot.stream()
                .flatMap(each -> catalog.recordingsOf(each).stream())
                .map(recording -> files.nameOf(recording.segmentFile(0)))
                .toList();
        return new Start(snapshotFiles, Checkpoints.lastIn(checkpointsFile), index.lastTerm());
    }

    private static Optional<Snapshot> latestValid(IndexCheck index, SnapshotCheck check, List<String> losses) {
        for (Snapshot snapshot : index.snapshotsNewestFirst()) {
            try {
                check.requireValid(snapshot);
                return Optional.of(snapshot);
            } catch (DamageException e) {
                losses.add(String.valueOf(e.getMessage()));
            }
        }
        return Optional.empty();
    }

    /** Reads the log from the segment in which replay will start. Earlier segments may be many, so only their sizes are checked. */
    private void readThrough(Recording log, long from, IndexCheck index) {
        long firstRead = Math.max(log.start(), log.segmentBase(Math.min(from, Math.max(log.start(), log.stop() - 1))));
        for (long at = log.start(); at < firstRead; at = log.segmentBase(at) + log.segmentLength()) {
            String segment = log.segmentFile(at);
            if (!files.has(segment) || files.size(segment) < log.segmentLength()) {
                throw files.damaged(segment, "this segment of the log is missing or cut short");
            }
        }
        if (log.start() == 0) {
            LogCursor first = new LogCursor(List.of(log), 0);
            index.requireFirstTerm(first.next() ? first.election() : Optional.empty());
        }
        for (LogCursor entries = new LogCursor(List.of(log), firstRead); entries.next(); ) {
            if (entries.position() <= checkpoint.logPosition()) {
                entries.election().ifPresent(index::requireListed);
            }
        }
    }

    private static boolean isLog(Recording recording) {
        return recording.streamId() == ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT;
    }
}
