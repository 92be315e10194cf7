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
 * What one node had recorded when this was opened: from its directory, a copy of that, a backup or a bundle. It never
 * writes to or locks what it reads, and holds nothing open. Use it from one thread at a time.
 */
public final class NodeArchive {
    /** The file that marks a backup's directory. A backup is sent only what is committed. */
    public static final String BACKUP_MARK = "backup.txt";

    final NodeFiles files;
    final RecordingIndex index;
    final Catalog catalog;
    Recording log;
    final long checkpointBytes;

    private final Notes notes;
    private final Checkpoint lastCheckpoint;
    private final List<String> faults = new ArrayList<>();
    private final List<Recording> stretches = new ArrayList<>();

    // A running node adds to its log first and its checkpoints last, so they are read in the opposite order.
    private NodeArchive(NodeFiles files, Notes notes) {
        this.files = files;
        this.notes = notes;
        CheckpointCursor checkpoints =
                new CheckpointCursor(files, files.has(NodeFiles.CHECKPOINTS) ? files.size(NodeFiles.CHECKPOINTS) : 0);
        lastCheckpoint = checkpoints.skipToEnd();
        checkpointBytes = checkpoints.offset();
        if (checkpoints.isStuck()) {
            faults.add(files.nameOf(NodeFiles.CHECKPOINTS) + ", byte " + checkpointBytes
                    + ": the checkpoint is damaged, so no later hash can be checked");
        }
        index = new RecordingIndex(files);
        if (index.terms.isEmpty()) {
            throw new InputException("it has no log yet").in(name());
        }
        catalog = new Catalog(files);
        log = withKnownEnd(catalog.find(index.logRecordingId)
                .orElseThrow(() -> new DamageException(files.nameOf(NodeFiles.CATALOG)
                        + ": it does not list the log, recording " + index.logRecordingId)));
        stretches.add(log);
    }

    /** Opens a node's directory, a backup or a bundle, with nobody to tell of remarks. */
    public static NodeArchive open(Path path) {
        return open(path, Notes.NONE);
    }

    /**
     * Opens a node's directory, a backup or a bundle.
     *
     * @throws InputException if it is none of those, or cannot be read
     * @throws DamageException if its catalog or index is damaged, or it is a bundle that has been changed
     */
    public static NodeArchive open(Path path, Notes notes) {
        NodeFiles files = Files.isRegularFile(path) ? new BundleFiles(path, notes) : new DirectoryFiles(path);
        if (!files.has(NodeFiles.CATALOG) || !files.has(NodeFiles.INDEX)) {
            throw new InputException(whyNoNode(files)).in(path.toString());
        }
        return new NodeArchive(files, notes);
    }

    /**
     * Takes the log below this one's start from an archive that was exported before a purge.
     *
     * @throws InputException if that is of another cluster, or leaves a gap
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
            stretches.add(0, earlier.log.endingAt(startPosition()));
        }
    }

    /** Ends the log where it is known to be committed. */
    public void dropUnconfirmed() {
        endAt(Math.max(log.start(), confirmedPosition()));
    }

    /**
     * Ends the log just before the entry that ends at a position.
     *
     * @throws InputException if there is none, or the node is known to have applied it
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

    /** What messages call it. */
    public String name() {
        return path().toString();
    }

    /** Who is told of remarks and progress. */
    public Notes notes() {
        return notes;
    }

    /** A bundle's seal, in hexadecimal. */
    public Optional<String> seal() {
        return files instanceof BundleFiles bundle ? Optional.of(bundle.seal()) : Optional.empty();
    }

    /** Whether it is a backup, or a bundle of one. */
    public boolean isBackup() {
        return files.has(BACKUP_MARK);
    }

    /** Where the log starts: 0, unless it has been purged. */
    public long startPosition() {
        return stretches.get(0).start();
    }

    /** Where the log ends. */
    public long endPosition() {
        return log.stop();
    }

    /** How far the log is known to be committed: by a checkpoint, a snapshot or a term that is over. */
    public long confirmedPosition() {
        long snapshot = index.snapshots.isEmpty() ? 0 : index.snapshots.lastKey();
        long known = Math.max(lastCheckpoint.logPosition(), Math.max(snapshot, index.closedPosition));
        return isBackup() ? endPosition() : Math.min(known, endPosition());
    }

    /** What is wrong at the log's end or in the checkpoints, though the rest can be read. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** The terms that the node has noted, in order. A backup may have missed some. */
    public List<Term> terms() {
        return List.copyOf(index.terms.values());
    }

    /** The snapshots from which this log can be replayed, oldest first. */
    public List<Snapshot> snapshots() {
        return index.snapshots.subMap(startPosition(), true, endPosition(), true).values().stream()
                .filter(snapshot -> recordingsOf(snapshot).size() == 2)
                .toList();
    }

    /** The length of a snapshot's recordings. */
    public long sizeOf(Snapshot snapshot) {
        return recordingsOf(snapshot).stream()
                .mapToLong(part -> part.stop() - part.start())
                .sum();
    }

    /**
     * Reads a snapshot, checking every frame, and gives a sink each part of the exchange's state.
     *
     * @throws DamageException if a frame is damaged or missing
     */
    public void read(Snapshot snapshot, MessageSink parts) {
        read(snapshot, parts, (record, offset, length) -> {});
    }

    /** Reads a snapshot in the same way, and gives another sink each of Aeron's own records. */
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

    /** Walks the log from its start, a snapshot's position or a term's base. */
    public LogCursor entriesFrom(long position) {
        List<Recording> rest =
                stretches.stream().filter(each -> each.stop() > position).toList();
        return new LogCursor(rest.isEmpty() ? List.of(log) : rest, position);
    }

    /** The entry that opened a term, unless that is purged or no leader took office. */
    public Optional<LogCursor.Election> electionOf(Term term) {
        if (term.basePosition() < startPosition()) {
            return Optional.empty();
        }
        LogCursor entries = entriesFrom(term.basePosition());
        return entries.next() ? entries.election().filter(won -> won.term().id() == term.id()) : Optional.empty();
    }

    /**
     * Looks for each of the log's segments, without reading them through.
     *
     * @throws DamageException if one is missing
     */
    public void requireAllSegments() {
        for (long at = log.start(); at < log.stop(); at = log.segmentBase(at) + log.segmentLength()) {
            log.read(at, ByteBuffer.allocate(1));
        }
    }

    /** The time of the last entry, or 0 if there is none. It reads no more than the end of the log. */
    public long lastTimeNs() {
        long lastTerm = (endPosition() - 1) & -log.termLength();
        long timeNs = 0;
        for (LogCursor entries = entriesFrom(Math.max(startPosition(), lastTerm - log.termLength()));
                entries.next(); ) {
            timeNs = entries.timeNs();
        }
        return timeNs;
    }

    /** Walks the hashes that the live node recorded. */
    public CheckpointCursor checkpoints() {
        return new CheckpointCursor(files, checkpointBytes);
    }

    /** The last hash that the live node recorded, or {@link Checkpoint#START}. */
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
        stretches.set(stretches.size() - 1, log);
    }

    private Recording withKnownEnd(Recording recording) {
        long applied = lastCheckpoint.logPosition();
        LogTail tail =
                recording.stop() == Recording.OPEN ? LogTail.of(recording) : new LogTail(recording.stop(), false);
        boolean segmentLost = recording.stop() == Recording.OPEN
                && applied > tail.end()
                && !files.has(recording.segmentFile(tail.end()));
        if (segmentLost || (tail.torn() && applied > tail.end())) {
            // Committed entries are unreadable, which whoever reads that far must be told.
            return recording.endingAt(applied);
        }
        if (tail.torn()) {
            faults.add(recording.place(tail.end()) + ": the last frame is torn, and is left out");
        } else if (applied > tail.end()) {
            faults.add(recording.place(tail.end()) + ": the log ends here, though the node had reached position "
                    + applied + "; its end is lost, or it was copied while the node ran");
        }
        return recording.endingAt(tail.end());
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
