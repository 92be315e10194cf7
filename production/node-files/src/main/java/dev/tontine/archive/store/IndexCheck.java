package dev.tontine.archive.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.archive.store.RecordingIndex.Entry;
import io.aeron.cluster.RecordingLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Holds a stopped node's {@link RecordingIndex}, which has no checksums, against itself and against the log. */
final class IndexCheck {
    private final NodeFiles files;
    private final List<Entry> entries;
    private final List<Entry> terms;

    /** Throws a {@link DamageException} unless each term follows on from the one before. */
    IndexCheck(NodeFiles files) {
        this.files = files;
        boolean present = files.has(NodeFiles.INDEX);
        if (present && files.size(NodeFiles.INDEX) % RecordingIndex.ENTRY_LENGTH != 0) {
            throw damaged("it is cut short");
        }
        entries = present ? new RecordingIndex(files).entries : List.of();
        terms = entries.stream()
                .filter(entry -> entry.type() == RecordingLog.ENTRY_TYPE_TERM)
                .toList();
        for (int i = 1; i < terms.size(); i++) {
            Entry before = terms.get(i - 1);
            Term term = terms.get(i).term();
            if (term.id() != before.term().id() + 1 || term.basePosition() != before.position()) {
                throw damaged("term " + term.id() + " does not follow on from the one before");
            }
        }
    }

    boolean hasTerms() {
        return !terms.isEmpty();
    }

    long logRecordingId() {
        return last().recordingId();
    }

    long lastTerm() {
        return last().term().id();
    }

    /** The snapshots whose two entries agree with each other, and with their term's. */
    List<Snapshot> snapshotsNewestFirst() {
        return entries.stream()
                .filter(entry -> entry.isSnapshotOf(RecordingIndex.CONSENSUS_SERVICE) && isOfListedTerm(entry))
                .flatMap(consensus -> stateOf(consensus).stream()
                        .map(state -> new Snapshot(
                                state.position(),
                                state.term().timeNs(),
                                state.term(),
                                state.recordingId(),
                                consensus.recordingId())))
                .sorted(Comparator.comparingLong(Snapshot::position).reversed())
                .toList();
    }

    /** Takes the first entry of a log that has not been purged. */
    void requireFirstTerm(Optional<LogCursor.Election> opening) {
        Term first = terms.get(0).term();
        long latest = opening.map(election -> election.term().id()).orElse(first.id());
        if (first.basePosition() != 0 || first.id() < 0 || first.id() > latest) {
            throw damaged("its first term is not the log's");
        }
    }

    /** Takes an election that the node is known to have applied. */
    void requireListed(LogCursor.Election election) {
        if (election.term().id() > lastTerm()) {
            throw damaged("it lacks term " + election.term().id() + ", which the log has");
        }
    }

    /** Strikes out every snapshot but the whole ones up to a position, so that Aeron starts from there. */
    void mend(long snapshotPosition, long logEnd) throws IOException {
        List<Snapshot> kept = snapshotsNewestFirst().stream()
                .filter(snapshot -> snapshot.position() <= snapshotPosition)
                .toList();
        try (FileChannel file = FileChannel.open(files.root().resolve(NodeFiles.INDEX), StandardOpenOption.WRITE)) {
            for (Entry entry : entries) {
                if (entry.type() == RecordingLog.ENTRY_TYPE_SNAPSHOT
                        && kept.stream().noneMatch(snapshot -> isPartOf(snapshot, entry))) {
                    ByteBuffer type = ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN);
                    type.putInt(0, entry.type() | RecordingLog.ENTRY_TYPE_INVALID_FLAG);
                    file.write(type, entry.offset() + (long) RecordingLog.ENTRY_TYPE_OFFSET);
                }
            }
            // The next term would begin where this one claims to end.
            if (last().position() != Recording.OPEN && last().position() != logEnd) {
                ByteBuffer open = ByteBuffer.allocate(Long.BYTES).putLong(0, Recording.OPEN);
                file.write(open, last().offset() + (long) RecordingLog.LOG_POSITION_OFFSET);
            }
            file.force(false);
        }
    }

    private Optional<Entry> stateOf(Entry consensus) {
        return entries.stream()
                .filter(entry -> entry.isSnapshotOf(RecordingIndex.EXCHANGE_SERVICE)
                        && entry.position() == consensus.position()
                        && entry.term().equals(consensus.term()))
                .reduce((earlier, later) -> later);
    }

    private boolean isOfListedTerm(Entry snapshot) {
        return terms.stream()
                .map(Entry::term)
                .anyMatch(term -> term.id() == snapshot.term().id()
                        && term.basePosition() == snapshot.term().basePosition());
    }

    private static boolean isPartOf(Snapshot snapshot, Entry entry) {
        return entry.position() == snapshot.position()
                && entry.term().equals(snapshot.term())
                && (entry.recordingId() == snapshot.stateRecordingId()
                        || entry.recordingId() == snapshot.consensusRecordingId());
    }

    private Entry last() {
        return terms.get(terms.size() - 1);
    }

    private DamageException damaged(String fault) {
        return new DamageException(files.nameOf(NodeFiles.INDEX) + ": " + fault);
    }
}
