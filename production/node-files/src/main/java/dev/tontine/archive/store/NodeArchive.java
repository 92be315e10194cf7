package dev.tontine.archive.store;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.engine.MessageSink;
import dev.tontine.input.InputException;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one node had recorded at the moment of opening, read from its directory, a copy of that, a backup or a bundle. It
 * never writes to or locks these files, and holds none open. It is not thread-safe.
 */
public final class NodeArchive {
    /** The name of the file that marks a backup's directory. A backup holds only committed entries. */
    public static final String BACKUP_MARK = "backup.txt";

    final NodeFiles files;
    final RecordingIndex index;
    final Catalog catalog;
    Recording log;
    final long checkpointBytes;

    private final Notes notes;
    private final Checkpoint lastCheckpoint;
    private final List<String> faults = new ArrayList<>();
    private final List<Recording> logParts = new ArrayList<>();

    // A running node writes its log first and its checkpoints last, so they are read in the opposite order.
    private NodeArchive(NodeFiles files, Notes notes) {
        this.files = files;
        this.notes = notes;
        CheckpointCursor checkpoints =
                new CheckpointCursor(files, files.has(NodeFiles.CHECKPOINTS) ? files.size(NodeFiles.CHECKPOINTS) : 0);
        lastCheckpoint = checkpoints.skipToEnd();
        checkpointBytes = checkpoints.offset();
        if (checkpoints.stoppedAtDamage()) {
            faults.add(files.nameOf(NodeFiles.CHECKPOINTS) + ", byte " + checkpointBytes
                    + ": the checkpoint is damaged, so no later hash can be checked");
        }
        index = new RecordingIndex(files);
        if (index.terms.isEmpty()) {
            throw new InputException("it has no log yet").in(name());
        }
        catalog = new Catalog(files);
        log = withKnownEnd(catalog.find(index.logRecordingId)
                .orElseThrow(() -> files.damaged(
                        NodeFiles.CATALOG, "it does not list the log, recording " + index.logRecordingId)));
        logParts.add(log);
    }

    /** Opens a node's directory, a backup or a bundle, and discards any notes. */
    public static NodeArchive open(Path path) {
        return open(path, Notes.NONE);
    }

    /**
     * Opens a node's directory, a backup or a bundle.
     *
     * @throws InputException if the path is none of those, or cannot be read
     * @throws DamageException if the catalog or index is damaged, or the bundle has been altered
     */
    public static NodeArchive open(Path path, Notes notes) {
        NodeFiles files = Files.isRegularFile(path) ? new BundleFiles(path, notes) : new DirectoryFiles(path);
        if (!files.has(NodeFiles.CATALOG) || !files.has(NodeFiles.INDEX)) {
            throw new InputException(whyNoNode(files)).in(path.toString());
        }
        return new NodeArchive(files, notes);
    }

    /**
     * Extends the log backwards, with an archive that was exported before a purge.
     *
     * @throws InputException if that archive is from another cluster, or leaves a gap
     */
    public void prepend(NodeArchive earlier) {

        if (earlier.endPosition() < startPosition()) {
            throw new InputException("it ends at position " + earlier.endPosition() + ", and what follows starts at "
                            + startPosition())
                    .in(earlier.name());
        }
        if (earlier.log.start() < startPosition()) {
            LogCursor ours = entriesFrom(startPosition());
            LogCursor theirs = earlier.entriesFrom(startPosition());
            if (ours.next() && theirs.next() && !ours.isSameEntry(theirs)) {
                throw new InputException("it is of another cluster than " + name()).in(earlier.name());
            }
            logParts.add(0, earlier.log.endingAt(startPosition()));
        }
    }

    /** Leaves out the part of the log that is not known to be committed. */
    public void dropUnconfirmed() {
        endAt(Math.max(log.start(), confirmedPosition()));
    }

    /**
     * Leaves out the entry that ends at a position, and all later entries.
     *
     * @throws InputException if no entry ends there, or the node is known to have applied that entry
     */
    public void dropFrom(long entryPosition) {
        if (entryPosition <= lastCheckpoint.logPosition()) {
            throw new InputException("the node has applied the log up to position " + lastCheckpoint.logPosition()
                            + ", so commands from " + entryPosition + " on may have been answered")
                    .in(name());
        }
        long before = Math.max(log.start(), log.segmentBase(lastCheckpoint.logPosition()));
        LogCursor entries = entriesFrom(before);
        while (entries.next() && entries.position() < entryPosition) {
            before = entries.position();
        }
        if (entries.position() != entryPosition) {
            throw new InputException("no entry of its log is at position " + entryPosition).in(name());
        }
        endAt(before);
    }

    /** The directory or bundle. */
    public Path path() {
        return files.root();
    }

    /** The archive's name in messages. */
    public String name() {
        return path().toString();
    }

    /** Where remarks and progress are reported. */
    public Notes notes() {
        return notes;
    }

    /** A bundle's seal, in hexadecimal. */
    public Optional<String> seal() {
        return files instanceof BundleFiles bundle ? Optional.of(bundle.seal()) : Optional.empty();
    }

    /** Whether this is a backup, or a bundle of a backup. */
    public boolean isBackup() {
        return files.has(BACKUP_MARK);
    }

    /** Where the log starts: 0, unless it has been purged. */
    public long startPosition() {
        return logParts.get(0).start();
    }

    /** Where the log ends. */
    public long endPosition() {
        return log.stop();
    }

    /** How far the log is known to be committed, as shown by a checkpoint, a snapshot or a term that has ended. */
    public long confirmedPosition() {
        long snapshot = index.snapshots.isEmpty() ? 0 : index.snapshots.lastKey();
        long known = Math.max(lastCheckpoint.logPosition(), Math.max(snapshot, index.closedPosition));
        return isBackup() ? endPosition() : Math.min(known, endPosition());
    }

    /** Damage at the log's end or in the checkpoints, which does not prevent reading the rest. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** The terms in the node's index, in order. A backup's index may lack some. */
    public List<Term> terms() {
        return List.copyOf(index.terms.values());
    }

    /** The snapshots from which this log can be replayed, oldest first. */
    public List<Snapshot> snapshots() {
        return index.snapshots.subMap(startPosition(), true, endPosition(), true).values().stream()
                .filter(snapshot -> recordingsOf(snapshot).size() == 2)
                .toList();
    }

    /** The total length of a snapshot's recordings, in bytes. */
    public long sizeOf(Snapshot snapshot) {
        return recordingsOf(snapshot).stream()
                .mapToLong(part -> part.stop() - part.start())
                .sum();
    }

    /**
     * Reads a snapshot, checking every frame, and passes each part of the exchange's state to a sink.
     *
     * @throws DamageException if a frame is damaged or missing
     */
    public void read(Snapshot snapshot, MessageSink parts) {
        read(snapshot, parts, (record, offset, length) -> {});
    }

    /** Reads a snapshot, and also passes each of Aeron's own records to a second sink. */
    public void read(Snapshot snapshot, MessageSink parts, MessageSink aeronRecords) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        for (Recording recording : recordingsOf(snapshot)) {
            for (MessageCursor messages = new MessageCursor(recording, recording.start()); messages.next(); ) {
                int schema = header.wrap(messages.bytes(), messages.offset()).schemaId();
                MessageSink sink = schema == MessageHeaderDecoder.SCHEMA_ID ? aeronRecords : parts;
                sink.accept(messages.bytes(), messages.offset(), messages.length());
            }
        }
    }

    /** A cursor over the log from its start, a snapshot's position or a term's base position. */
    public LogCursor entriesFrom(long position) {
        List<Recording> rest =
                logParts.stream().filter(each -> each.stop() > position).toList();
        return new LogCursor(rest.isEmpty() ? List.of(log) : rest, position);
    }

    /** The entry that opened a term, unless that entry is purged or the term never had a leader. */
    public Optional<LogCursor.Election> electionOf(Term term) {
        if (term.basePosition() < startPosition()) {
            return Optional.empty();
        }
        LogCursor entries = entriesFrom(term.basePosition());
        return entries.next() ? entries.election().filter(won -> won.term().id() == term.id()) : Optional.empty();
    }

    /**
     * Checks that each of the log's segments exists, without reading their contents.
     *
     * @throws DamageException if a segment is missing
     */
    public void requireAllSegments() {
        for (long at = log.start(); at < log.stop(); at = log.segmentBase(at) + log.segmentLength()) {
            log.read(at, ByteBuffer.allocate(1));
        }
    }

    /** The time of the last entry, or 0 if there is none. Only the end of the log is read. */
    public long lastTimeNs() {
        long lastTerm = (endPosition() - 1) & -log.termLength();
        long timeNs = 0;
        for (LogCursor entries = entriesFrom(Math.max(startPosition(), lastTerm - log.termLength()));
                entries.next(); ) {
            timeNs = entries.timeNs();
        }
        return timeNs;
    }

    /** A cursor over the checkpoints that the live node recorded. */
    public CheckpointCursor checkpoints() {
        return new CheckpointCursor(files, checkpointBytes);
    }

    /** The last checkpoint that the live node recorded, or {@link Checkpoint#START}. */
    public Checkpoint lastCheckpoint() {
        return lastCheckpoint;
    }

    List<Recording> recordingsOf(Snapshot snapshot) {
        return catalog.recordingsOf(snapshot).stream()
                .filter(recording -> recording.stop() != Recording.OPEN)
                .toList();
    }

    private void endAt(long position) {
        log = log.endingAt(position);
        logParts.set(logParts.size() - 1, log);
    }

    private Recording withKnownEnd(Recording recording) {
        long applied = lastCheckpoint.logPosition();
        RecordingEnd end = RecordingEnd.ofLive(recording);
        boolean torn = end.tail() == RecordingEnd.Tail.TORN;
        // Only a torn frame is left out. A reader that gets as far as other damage fails there.
        long stop = torn ? end.position() : end.writtenEnd();
        boolean segmentLost = recording.stop() == Recording.OPEN && !files.has(recording.segmentFile(stop));
        if (applied > stop && (segmentLost || torn)) {
            // Committed entries are unreadable. Keep them in range, so that a reader that gets there fails.
            return recording.endingAt(applied);
        }
        if (torn) {
            faults.add(recording.place(stop) + ": the last frame is torn, and is left out");
        } else if (applied > stop) {
            faults.add(recording.place(stop) + ": the log ends here, though the node had reached position " + applied
                    + "; its end is lost, or it was copied while the node ran");
        }
        return recording.endingAt(stop);
    }

    private static String whyNoNode(NodeFiles files) {
        Path path = files.root();
        if (!Files.exists(path)) {
            return "no such directory or bundle";
        } else if (!Files.isReadable(path)) {
            return "permission denied";
        } else if (Files.isDirectory(path.resolve("node-0"))) {
            return "this is a cluster's directory; name one of its nodes, such as " + path.resolve("node-0");
        }
        return "it is not a node's directory: it has no "
                + (files.has(NodeFiles.CATALOG) ? NodeFiles.INDEX : NodeFiles.CATALOG);
    }
}
