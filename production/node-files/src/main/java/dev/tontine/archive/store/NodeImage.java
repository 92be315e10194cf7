package dev.tontine.archive.store;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * An archive, laid out as the files of a node that stopped cleanly after its last whole entry. This is what a bundle
 * holds, and what a restore writes.
 */
public final class NodeImage {
    private final NodeArchive archive;
    private final Recording log;
    private final List<Term> terms;
    private final List<Snapshot> snapshots;

    /** Receives each file in order, in pieces of at most 1 MB. */
    @FunctionalInterface
    public interface Sink {
        /** Receives a piece of a file, which is named by its path within the node's directory. */
        void write(String file, long offset, ByteBuffer bytes) throws IOException;
    }

    private NodeImage(NodeArchive archive, long end, List<Term> terms) {
        this.archive = archive;
        this.log = archive.log.endingAt(end);
        this.terms = terms;
        snapshots = archive.snapshots().stream()
                .filter(snapshot -> snapshot.position() >= log.start())
                .toList();
    }

    /**
     * Reads the whole archive, to check it and to find its terms.
     *
     * @throws DamageException if any frame is damaged or missing
     */
    public static NodeImage of(NodeArchive archive) {
        NavigableMap<Long, Term> terms = new TreeMap<>(archive.index.terms);
        long start = archive.log.start();
        long end = start;
        for (LogCursor entries = archive.entriesFrom(start); entries.next(); ) {
            // A backup indexes a term only when it next queries the cluster, but the log holds every term.
            entries.election().ifPresent(election -> terms.put(election.term().id(), election.term()));
            if (entries.position() / BundleFormat.BLOCK_BYTES != end / BundleFormat.BLOCK_BYTES) {
                archive.notes().progress(end - start, archive.endPosition() - start);
            }
            end = entries.position();
        }
        for (Snapshot snapshot : archive.snapshots()) {
            archive.read(snapshot, (part, offset, length) -> {});
            terms.putIfAbsent(snapshot.term().id(), snapshot.term());
        }
        if (start > 0 && archive.snapshots().isEmpty()) {
            throw new InputException("its log starts at position " + start + ", and it has no snapshot to go with that")
                    .in(archive.name());
        }
        return new NodeImage(archive, end, withoutGaps(terms, end));
    }

    public long endPosition() {
        return log.stop();
    }

    /** Passes every file to a sink, without the blank end of each segment. */
    public void copyTo(Sink sink) throws IOException {
        List<Recording> recordings = new ArrayList<>(List.of(log));
        snapshots.forEach(snapshot -> recordings.addAll(archive.recordingsOf(snapshot)));
        copy(NodeFiles.CATALOG, archive.catalog.rewrite(recordings), sink);
        copy(NodeFiles.INDEX, RecordingIndex.encode(log.id(), terms, snapshots), sink);
        if (archive.isBackup()) {
            sink.write(NodeArchive.BACKUP_MARK, 0, ByteBuffer.allocate(0));
        }
        ByteBuffer piece = ByteBuffer.allocate(BundleFormat.BLOCK_BYTES);
        long checkpointBytes = checkpointBytes();
        for (long at = 0; at < checkpointBytes; at += piece.capacity()) {
            piece.clear().limit((int) Math.min(piece.capacity(), checkpointBytes - at));
            archive.files.read(NodeFiles.CHECKPOINTS, at, piece);
            sink.write(NodeFiles.CHECKPOINTS, at, piece.flip());
        }
        for (Recording recording : recordings) {
            copy(recording, piece, sink);
        }
    }

    /** The length in bytes of the checkpoints that lie within the log. */
    private long checkpointBytes() {
        CheckpointCursor cursor = archive.checkpoints();
        long length = 0;
        for (Checkpoint each = cursor.next(); each != null && each.logPosition() <= log.stop(); each = cursor.next()) {
            length = cursor.offset();
        }
        return length;
    }

    private void copy(Recording recording, ByteBuffer piece, Sink sink) throws IOException {
        for (long at = recording.segmentBase(recording.start()); at < recording.stop(); at += piece.limit()) {
            long base = recording.segmentBase(at);
            long left = Math.min(recording.stop(), base + recording.segmentLength()) - at;
            recording.read(at, piece.clear().limit((int) Math.min(piece.capacity(), left)));
            sink.write(recording.segmentFile(at), at - base, piece);
            archive.notes().progress(at - recording.start(), recording.stop() - recording.start());
        }
    }

    private static void copy(String file, ByteBuffer bytes, Sink sink) throws IOException {
        for (int at = 0; at < bytes.limit(); at += BundleFormat.BLOCK_BYTES) {
            sink.write(file, at, bytes.slice(at, Math.min(BundleFormat.BLOCK_BYTES, bytes.limit() - at)));
        }
    }

    /** The terms that began before a position. A leader looks terms up by consecutive ids, so empty terms fill any gaps. */
    private static List<Term> withoutGaps(NavigableMap<Long, Term> known, long end) {
        List<Term> terms = new ArrayList<>();
        for (Term term : known.values()) {
            if (terms.isEmpty()) {
                terms.add(term);
            } else if (term.basePosition() < end) {
                LongStream.rangeClosed(terms.get(terms.size() - 1).id() + 1, term.id())
                        .forEach(id -> terms.add(new Term(id, term.basePosition(), term.timeNs())));
            }
        }
        return terms;
    }
}
