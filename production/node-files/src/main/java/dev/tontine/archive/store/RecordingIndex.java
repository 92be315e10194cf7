package dev.tontine.archive.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.Aeron;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.RecordingLog;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.concurrent.UnsafeBuffer;

/** The consensus module's {@code recording.log}: the terms, the snapshots, and which recording is the log. */
final class RecordingIndex {
    static final int ENTRY_LENGTH = 64;
    static final int CONSENSUS_SERVICE = ConsensusModule.Configuration.SERVICE_ID;
    static final int EXCHANGE_SERVICE = 0;

    /**
     * One entry of the file.
     *
     * @param position a snapshot's position, or the end of a term that has ended
     */
    record Entry(int offset, int type, int service, long recordingId, Term term, long position) {
        boolean isSnapshotOf(int serviceId) {
            return type == RecordingLog.ENTRY_TYPE_SNAPSHOT && service == serviceId;
        }
    }

    final List<Entry> entries = new ArrayList<>();
    final NavigableMap<Long, Term> terms = new TreeMap<>();
    final NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();
    long logRecordingId = Aeron.NULL_VALUE;

    /** The end position of the last term that has ended. */
    long closedPosition;

    RecordingIndex(NodeFiles files) {
        UnsafeBuffer bytes = files.readAll(NodeFiles.INDEX);
        Map<Long, Long> stateRecordings = new HashMap<>();
        for (int at = 0; at + ENTRY_LENGTH <= bytes.capacity(); at += ENTRY_LENGTH) {
            long recordingId = bytes.getLong(at + RecordingLog.RECORDING_ID_OFFSET, LITTLE_ENDIAN);
            long position = bytes.getLong(at + RecordingLog.LOG_POSITION_OFFSET, LITTLE_ENDIAN);
            int service = bytes.getInt(at + RecordingLog.SERVICE_ID_OFFSET, LITTLE_ENDIAN);
            int type = bytes.getInt(at + RecordingLog.ENTRY_TYPE_OFFSET, LITTLE_ENDIAN);
            Term term = new Term(
                    bytes.getLong(at + RecordingLog.LEADERSHIP_TERM_ID_OFFSET, LITTLE_ENDIAN),
                    bytes.getLong(at + RecordingLog.TERM_BASE_LOG_POSITION_OFFSET, LITTLE_ENDIAN),
                    bytes.getLong(at + RecordingLog.TIMESTAMP_OFFSET, LITTLE_ENDIAN));
            entries.add(new Entry(at, type, service, recordingId, term, position));
            if (type == RecordingLog.ENTRY_TYPE_TERM && (terms.isEmpty() || recordingId == logRecordingId)) {
                logRecordingId = recordingId;
                terms.put(term.id(), term);
                closedPosition = Math.max(closedPosition, Math.max(position, term.basePosition()));
            } else if (type == RecordingLog.ENTRY_TYPE_SNAPSHOT && service == EXCHANGE_SERVICE) {
                stateRecordings.put(position, recordingId);
            } else if (type == RecordingLog.ENTRY_TYPE_SNAPSHOT && service == CONSENSUS_SERVICE) {
                // This entry is written last, so a snapshot without it was never completed.
                long state = stateRecordings.getOrDefault(position, (long) Aeron.NULL_VALUE);
                snapshots.put(position, new Snapshot(position, term.timeNs(), term, state, recordingId));
            } else if ((type & RecordingLog.ENTRY_TYPE_INVALID_FLAG) == 0) {
                throw new DamageException(files.nameOf(NodeFiles.INDEX) + ", byte " + at + ": the entry is damaged");
            }
        }
    }

    /** Encodes an index of the given terms, which must be in order, and snapshots. */
    static ByteBuffer encode(long logRecordingId, List<Term> terms, List<Snapshot> snapshots) {
        ByteBuffer bytes = ByteBuffer.allocate((terms.size() + 2 * snapshots.size()) * ENTRY_LENGTH)
                .order(LITTLE_ENDIAN);
        for (int i = 0; i < terms.size(); i++) {
            long end = i + 1 < terms.size() ? terms.get(i + 1).basePosition() : Recording.OPEN;
            put(bytes, RecordingLog.ENTRY_TYPE_TERM, Aeron.NULL_VALUE, logRecordingId, terms.get(i), end);
        }
        for (Snapshot snapshot : snapshots) {
            int type = RecordingLog.ENTRY_TYPE_SNAPSHOT;
            put(bytes, type, EXCHANGE_SERVICE, snapshot.stateRecordingId(), snapshot.term(), snapshot.position());
            put(bytes, type, CONSENSUS_SERVICE, snapshot.consensusRecordingId(), snapshot.term(), snapshot.position());
        }
        return bytes.flip();
    }

    private static void put(ByteBuffer bytes, int type, int service, long recordingId, Term term, long position) {
        int at = bytes.position();
        bytes.putLong(at + RecordingLog.RECORDING_ID_OFFSET, recordingId)
                .putLong(at + RecordingLog.LEADERSHIP_TERM_ID_OFFSET, term.id())
                .putLong(at + RecordingLog.TERM_BASE_LOG_POSITION_OFFSET, term.basePosition())
                .putLong(at + RecordingLog.LOG_POSITION_OFFSET, position)
                .putLong(at + RecordingLog.TIMESTAMP_OFFSET, term.timeNs())
                .putInt(at + RecordingLog.SERVICE_ID_OFFSET, service)
                .putInt(at + RecordingLog.ENTRY_TYPE_OFFSET, type)
                .position(at + ENTRY_LENGTH);
    }
}
