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
 * Reads all that a node is about to start from, before Aeron does. Aeron would hang on some damage, and take some for a
 * shorter history. What a crash can leave is mended, and so is the loss of a snapshot that the log can make up for.
 */
public final class Inspection {
    private final DirectoryFiles files;
    private final boolean synced;
    private final Consumer<String> warnings;
    private final Checkpoint checkpoint;

    /**
     * What the node will start from.
     *
     * @param snapshotFiles the first segments of the snapshot's recordings, if there is one
     * @param checkpoint the events that a replay of its log must come to
     * @param lastTerm the last term of its log, or -1
     */
    public record Start(List<String> snapshotFiles, Checkpoint checkpoint, long lastTerm) {
        /** That of a new node. */
        public static final Start NEW = new Start(List.of(), Checkpoint.START, -1);
    }

    private Inspection(Path nodeDir, boolean synced, Consumer<String> warnings) throws IOException {
        this.files = new DirectoryFiles(nodeDir);
        this.synced = synced;
        this.warnings = warnings;
        checkpoint = Checkpoints.lastIn(checkpointsFile());
    }

    /**
     * Inspects a directory whose lock the caller holds. Nothing is changed unless the node can then start.
     *
     * @param synced whether the node syncs its log, so that not even a power cut shortens it
     * @param warnings is told of each thing that is mended
     * @throws DamageException naming a file that the node cannot do without
     */
    public static Start of(Path nodeDir, boolean synced, Consumer<String> warnings) throws IOException {
        return new Inspection(nodeDir, synced, warnings).run();
    }

    private Start run() throws IOException {
        IndexCheck index = new IndexCheck(files);
        if (!files.has(NodeFiles.CATALOG)) {
            if (index.hasTerms()) {
                throw damaged(NodeFiles.CATALOG, "it is missing or blank");
            }
            return Start.NEW;
        }
        if (!index.hasTerms() && checkpoint.logPosition() > 0) {
            throw damaged(NodeFiles.INDEX, "it is missing or lists no term, though the node has had a log");
        }
        Catalog catalog = new Catalog(files);
        catalog.requireSound();
        Start start = index.hasTerms() ? inspect(index, catalog) : Start.NEW;
        for (Recording recording : catalog.recordings()) {
            if (recording.stop() == Recording.OPEN || isLog(recording)) {
                RecordingEnd.of(recording).settle(isLog(recording) ? "the log" : "an unfinished snapshot", warnings);
            }
        }
        return start;
    }

    private Start inspect(IndexCheck index, Catalog catalog) throws IOException {
        Recording listed = catalog.find(index.logRecordingId())
                .filter(Inspection::isLog)
                .orElseThrow(() -> damaged(
                        NodeFiles.CATALOG, "it lacks the log that " + files.nameOf(NodeFiles.INDEX) + " names"));
        Recording log = listed.endingAt(RecordingEnd.of(listed).position());
        if (synced && listed.stop() == Recording.OPEN && checkpoint.logPosition() > log.stop()) {
            throw new DamageException(log.place(log.stop()) + ": the log is damaged or cut short here, unless "
                    + files.nameOf(NodeFiles.CHECKPOINTS) + " is, which has it reach " + checkpoint.logPosition());
        }
        List<String> losses = new ArrayList<>();
        Optional<Snapshot> snapshot = latestSound(index, new SnapshotCheck(catalog, log), losses);
        if (snapshot.isEmpty() && log.start() > 0) {
            throw losses.isEmpty()
                    ? damaged(NodeFiles.INDEX, "it lists no snapshot to stand for the part of the log that is purged")
                    : new DamageException(losses.get(0));
        }
        long from = snapshot.map(Snapshot::position).orElse(0L);
        readThrough(log, from, index);

        losses.forEach(loss -> warnings.accept(loss + "; starting from log position " + from + " instead"));
        index.mend(from, log.stop());
        if (checkpoint.logPosition() > log.stop()) {
            warnings.accept(files.nameOf(NodeFiles.CHECKPOINTS) + " goes beyond the log, and is cut back to it");
            Checkpoints.cutBack(checkpointsFile(), log.stop());
        }
        List<String> snapshotFiles = snapshot.stream()
                .flatMap(each -> catalog.recordingsOf(each).stream())
                .map(recording -> files.nameOf(recording.segmentFile(0)))
                .toList();
        return new Start(snapshotFiles, Checkpoints.lastIn(checkpointsFile()), index.lastTerm());
    }

    private static Optional<Snapshot> latestSound(IndexCheck index, SnapshotCheck check, List<String> losses) {
        for (Snapshot snapshot : index.snapshotsNewestFirst()) {
            try {
                check.requireSound(snapshot);
                return Optional.of(snapshot);
            } catch (DamageException e) {
                losses.add(String.valueOf(e.getMessage()));
            }
        }
        return Optional.empty();
    }

    /** Reads from the segment in which the replay will start. Earlier ones could be many, so they need only be there. */
    private void readThrough(Recording log, long from, IndexCheck index) {
        long firstRead = Math.max(log.start(), log.segmentBase(Math.min(from, Math.max(log.start(), log.stop() - 1))));
        for (long at = log.start(); at < firstRead; at = log.segmentBase(at) + log.segmentLength()) {
            String segment = log.segmentFile(at);
            if (!files.has(segment) || files.size(segment) < log.segmentLength()) {
                throw damaged(segment, "this segment of the log is missing or cut short");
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

    private Path checkpointsFile() {
        return files.root().resolve(NodeFiles.CHECKPOINTS);
    }

    private DamageException damaged(String file, String fault) {
        return new DamageException(files.nameOf(file) + ": " + fault);
    }

    private static boolean isLog(Recording recording) {
        return recording.streamId() == ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT;
    }
}
