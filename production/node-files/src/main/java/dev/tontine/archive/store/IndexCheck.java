package dev.tontine.archive.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.archive.store.RecordingIndex.Entry;
import io.aeron.cluster.RecordingLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Validates and repairs a stopped node's {@link RecordingIndex}. The index has no checksums, so its entries are checked
 * against each other and against the log.
 */
final class IndexCheck {
    private final NodeFiles files;
    private final List<Entry> entries;
    private final List<Entry> terms;

    /** What the two entries of one snapshot have in common. */
    private record SnapshotKey(long position, Term term) {}

    /** Throws a {@link DamageException} unless each term has the next id, and starts where the previous term ends. */
    IndexCheck(NodeFiles files, List<Entry> entries) {
        this.files = files;
        this.entries = entries;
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

    /** Reads a node's index, which a new node does not have yet. */
    static IndexCheck of(NodeFiles files) {
        boolean present = files.has(NodeFiles.INDEX);
        if (present && files.size(NodeFiles.INDEX) % RecordingIndex.ENTRY_LENGTH != 0) {
            throw files.damaged(NodeFiles.INDEX, "it is cut short");
        }
        return new IndexCheck(files, present ? new RecordingIndex(files).entries : List.of());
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

    /** The snapshots whose two entries agree with each other and with the entry for their term. */
    List<Snapshot> snapshotsNewestFirst() {
        Map<SnapshotKey, Entry> states = entries.stream()
                .filter(entry -> entry.isSnapshotOf(RecordingIndex.EXCHANGE_SERVICE))
                .collect(Collectors.toMap(IndexCheck::keyOf, entry -> entry, (earlier, later) -> later));
        return entries.stream()
                .filter(entry -> entry.isSnapshotOf(RecordingIndex.CONSENSUS_SERVICE) && isListed(entry.term()))
                .flatMap(consensus -> Stream.ofNullable(states.get(keyOf(consensus)))
                        .map(state -> new Snapshot(
                                state.position(),
                                state.term().timeNs(),
                                state.term(),
                                state.recordingId(),
                                consensus.recordingId())))
                .sorted(Comparator.comparingLong(Snapshot::position).reversed())
                .toList();
    }

    /** Checks the first listed term against the first entry of a log that has not been purged. */
    void requireFirstTerm(Optional<LogCursor.Election> opening) {
        Term first = terms.get(0).term();
        long latest = opening.map(election -> election.term().id()).orElse(first.id());
        if (first.basePosition() != 0 || first.id() < 0 || first.id() > latest) {
            throw damaged("its first term is not the log's");
        }
    }

    /** Checks that the index lists the term of an election that the node is known to have applied. */
    void requireListed(LogCursor.Election election) {
        if (election.term().id() > lastTerm()) {
            throw damaged("it lacks term " + election.term().id() + ", which the log has");
        }
    }

    /** Invalidates each snapshot that is incomplete or beyond a position, so that Aeron starts from that position. */
    void repair(long snapshotPosition, long logEnd) throws IOException {
        Map<SnapshotKey, Set<Long>> keptRecordings = new HashMap<>();
        for (Snapshot snapshot : snapshotsNewestFirst()) {
            if (snapshot.position() <= snapshotPosition) {
                keptRecordings
                        .computeIfAbsent(new SnapshotKey(snapshot.position(), snapshot.term()), key -> new HashSet<>())
                        .addAll(List.of(snapshot.stateRecordingId(), snapshot.consensusRecordingId()));
            }
        }
        try (FileChannel file = FileChannel.open(files.root().resolve(NodeFiles.INDEX), StandardOpenOption.WRITE)) {
            for (Entry entry : entries) {
                if (entry.type() == RecordingLog.ENTRY_TYPE_SNAPSHOT
                        && !keptRecordings.getOrDefault(keyOf(entry), Set.of()).contains(entry.recordingId())) {
                    ByteBuffer type = ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN);
                    type.putInt(0, entry.type() | RecordingLog.ENTRY_TYPE_INVALID_FLAG);
                    file.write(type, entry.offset() + (long) RecordingLog.ENTRY_TYPE_OFFSET);
                }
            }
            // Reopen the last term if its listed end is wrong, since Aeron would begin the next term there.
            if (last().position() != Recording.OPEN && last().position() != logEnd) {
                ByteBuffer open = ByteBuffer.allocate(Long.BYTES).putLong(0, Recording.OPEN);
                file.write(open, last().offset() + (long) RecordingLog.LOG_POSITION_OFFSET);
            }
            file.force(false);
        }
    }

    // Term ids are consecutive, so an id gives a term's place in the list.
    private boolean isListed(Term term) {
        long place = term.id() - terms.get(0).term().id();
        return place >= 0
                && place < terms.size()
                && terms.get((int) place).term().basePosition() == term.basePosition();
    }

    private static SnapshotKey keyOf(Entry snapshot) {
        return new SnapshotKey(snapshot.position(), snapshot.term());
    }

    private Entry last() {
        return terms.get(terms.size() - 1);
    }

    private DamageException damaged(String fault) {
        return files.damaged(NodeFiles.INDEX, fault);
    }
}
