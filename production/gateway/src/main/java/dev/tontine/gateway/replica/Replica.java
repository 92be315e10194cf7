package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.journal.ReportPosition;
import dev.tontine.gateway.journal.ReportReader;
import dev.tontine.gateway.journal.ReportWriter;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.journal.SegmentCheckpoint;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.SequenceState;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import dev.tontine.server.ServerLog;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One gateway's copy of a login's session: its {@link SessionState}, kept in step with its journal. It either follows the
 * journal as a peer fills it, or receives reports from the venue and writes the journal. One thread uses it at a time.
 */
public final class Replica implements AutoCloseable {
    final SessionState state;

    private final Storage storage;
    private final String key;
    private final Path directory;
    private final Text lastBytes = new Text();
    private @Nullable ReportReader reader;
    private @Nullable ReportWriter writer;
    private long lastReport;
    private long checkpointReport;
    private long checkpointMs;

    /** Starts from the login's local checkpoint, or from an empty state if there is none. */
    public Replica(Storage storage, SessionName name) {
        this.storage = storage;
        key = name.key();
        directory = storage.journals().directory().resolve(key);
        SessionState saved = new SessionState(name, directory, storage.budget());
        reader = LocalCheckpoint.read(directory, storage.journals().of(key), saved);
        if (reader == null) {
            saved.close();
        } else {
            lastReport = reader.position().lastReport();
        }
        state = reader == null ? new SessionState(name, directory, storage.budget()) : saved;
        LocalCheckpoint.deleteAllBut(directory, state.files(), reader != null);
        checkpointReport = lastReport;
        checkpointMs = storage.clocks().monotonicMs();
    }

    public long lastReport() {
        return lastReport;
    }

    public SequenceState sequence() {
        return state.sequence;
    }

    /** Applies up to {@code max} reports from the journal, and returns whether it reached the end. */
    public boolean follow(int max) {
        boolean checkpointDue = isCheckpointDue();
        for (int count = 0; count < max; count++) {
            ReportPosition before = reader != null && checkpointDue ? reader.position() : null;
            DirectBuffer report = reader == null ? null : reader.next();
            if (report != null) {
                state.peek(report, 0);
                if (before != null && state.isBetweenRequests()) {
                    checkpointAt(before);
                    checkpointDue = false;
                }
                apply(report, 0, report.capacity());
            } else if (!moveToLaterSegment()) {
                return true;
            }
        }
        return false;
    }

    /** Switches from following the journal to writing it. */
    public void startWriting() {
        if (reader != null) {
            writer = new ReportWriter(reader.position());
            reader.close();
            reader = null;
        }
    }

    /** Journals and applies the next report from the venue. The bytes start at the report's request number. */
    public void append(DirectBuffer report, int offset, int length) {
        state.peek(report, offset);
        Format due = state.segmentDue();
        if (writer == null) {
            // Every release reads format 1, and it is not yet known which release will read this segment.
            startSegment(Format.V1, state::saveShort);
        } else if (due != null && writer.segment().firstReport() != lastReport + 1) {
            startSegment(due, due == Format.V1 ? state::saveShort : state::save);
        } else if (state.isBetweenRequests() && isCheckpointDue()) {
            writer.flush();
            checkpointAt(writer.position());
        }
        requireNonNull(writer).add(report, offset, length);
        apply(report, offset, length);
    }

    /**
     * Continues after reports that are lost for good.
     *
     * @param perhapsNotes whether any of them may have been a note, in which case the sequence numbers must be reset
     */
    public void skipTo(long lastLost, boolean perhapsNotes) {
        ServerLog.warn("reports " + (lastReport + 1) + " to " + lastLost + " of " + SessionName.loginIn(key)
                + " are not to be had");
        lastReport = lastLost;
        lastBytes.clear();
        state.onReportsLost(perhapsNotes);
        startSegment(state.sequence.format(), state::save);
    }

    @Override
    public void close() {
        CloseHelper.closeAll(reader, writer, state);
    }

    /** Goes back to following the journal. */
    void stopWriting() {
        state.sequence.watch(note -> {});
        if (writer != null) {
            writer.close();
            reader = ReportReader.at(writer.position());
            writer = null;
        }
    }

    /** Takes a local checkpoint while following the journal, unless the firm is connected and so may be in mid request. */
    void checkpointIfIdle() {
        if (reader != null
                && !state.sequence.isConnected()
                && lastReport - checkpointReport >= storage.checkpoints().minReports()
                && state.ledger.hasNoOpenRequest()) {
            checkpointAt(reader.position());
        }
    }

    /** Flushes the journal, and returns its writer, or null if there is none yet. */
    @Nullable
    ReportWriter flush() {
        if (writer != null) {
            writer.flush();
        }
        return writer;
    }

    /** Whether the last report applied had these bytes. True if its bytes are not known. */
    boolean endedWith(DirectBuffer report, int offset, int length) {
        return lastBytes.isEmpty() || lastBytes.equals(new Text().append(report, offset, length));
    }

    /** Whether a peer has added reports to the journal that this replica has not applied. */
    boolean isOvertaken() {
        List<Segment> segments = storage.journals().of(key);
        if (segments.isEmpty() || writer == null) {
            return !segments.isEmpty();
        }
        return segments.get(0) != writer.segment() || segments.get(0).length() > writer.end();
    }

    /** Moves to a later segment, if there is one. Segments are copied in order, so the current one will not grow again. */
    private boolean moveToLaterSegment() {
        long current = reader == null ? 0 : reader.position().segment().firstReport();
        List<ReportPosition> later = storage.journals().of(key).stream()
                .filter(segment -> segment.firstReport() > current)
                .map(SegmentCheckpoint::endOf)
                .filter(Objects::nonNull)
                .toList();
        if (later.isEmpty()) {
            return false;
        }
        // Format 1 starts a segment only at a sequence reset, so a resend never needs an earlier segment.
        ReportPosition next = later.get(0).format() == Format.V1 ? later.get(0) : later.get(later.size() - 1);
        CloseHelper.close(reader);
        reader = ReportReader.at(next);
        enter(next);
        return true;
    }

    private void startSegment(Format format, Consumer<Consumer<Fields>> checkpoint) {
        CloseHelper.close(writer);
        ReportPosition start = SegmentCheckpoint.write(storage.journals(), key, lastReport + 1, format, checkpoint);
        writer = new ReportWriter(start);
        enter(start);
    }

    private void enter(ReportPosition start) {
        state.restore(start.segment());
        if (lastReport != start.lastReport()) {
            lastReport = start.lastReport();
            lastBytes.clear();
        }
        // The last local checkpoint's files are gone, and without a new one a restart would replay the previous day.
        if (lastReport >= storage.checkpoints().minReports()) {
            checkpointAt(start);
        }
    }

    private boolean isCheckpointDue() {
        return lastReport - checkpointReport >= storage.checkpoints().minReports()
                && storage.clocks().monotonicMs() - checkpointMs
                        >= storage.checkpoints().intervalMs();
    }

    private void checkpointAt(ReportPosition position) {
        LocalCheckpoint.write(storage, directory, state, position);
        checkpointReport = lastReport;
        checkpointMs = storage.clocks().monotonicMs();
    }

    private void apply(DirectBuffer report, int offset, int length) {
        lastBytes.clear().append(report, offset, length);
        state.apply(++lastReport, report, offset);
    }
}
