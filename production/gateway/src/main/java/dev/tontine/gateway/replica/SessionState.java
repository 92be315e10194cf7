package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.journal.SegmentCheckpoint;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.ledger.Ledger;
import dev.tontine.gateway.ledger.LoggedNote;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.SequenceState;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.server.ServerLog;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A login's FIX session as derived from its reports: its sequence numbers, its sent messages and its orders. */
final class SessionState implements AutoCloseable {
    // The tags of a checkpoint's head.
    private static final int DAY = 1;
    private static final int HAS_LOST_REPORTS = 2;
    private static final int LOGIN_NUMBER = 3;
    private static final int LAST_REQUEST = 4;
    private static final int SEGMENT_DAY = 5;

    final SequenceState sequence;
    final Ledger ledger;

    private final Text login;
    private final LoggedNote noted = new LoggedNote();
    private final PhaseChangedDecoder phaseChange = new PhaseChangedDecoder();
    private boolean atNote;
    private long timeMs;
    private long lastRequest;
    private int day;
    private int segmentDay;
    private int loginNumber;
    private boolean hasLostReports;

    /** The state of a login that has had no report, with its files in {@code directory}. */
    SessionState(SessionName name, Path directory, HeapBudget budget) {
        login = Text.of(name.login());
        sequence = new SequenceState(directory, "unstarted");
        ledger = new Ledger(name.role(), name.firm(), directory, budget, message -> sequence.send(message, timeMs));
    }

    /** The login's number at the venue, known once it has sent a note. */
    int loginNumber() {
        return loginNumber;
    }

    /** The login's last request that a report has referred to. */
    long lastRequest() {
        return lastRequest;
    }

    /** Whether reports have been lost since the venue last listed the open orders. */
    boolean hasLostReports() {
        return hasLostReports;
    }

    /** Looks at the report that {@link #apply} is about to take. */
    void peek(DirectBuffer report, int offset) {
        // A release that knows only format 1 ignores the binary notes that a drop copy receives, so format 1 does too.
        atNote = noted.read(report, offset + Framing.REPORT_EVENT_OFFSET)
                && (isOwnNote() || noted.note.format().compareTo(sequence.format()) <= 0);
    }

    /** The format of the segment that the peeked report must start, or null if it starts none. */
    @Nullable
    Format segmentDue() {
        if (!atNote || !isOwnNote()) {
            return null;
        } else if (noted.note.format() == Format.V1) {
            // Until its first logon a journal holds nothing worth a checkpoint.
            return sequence.startsDay(noted.note) && sequence.dialect() != null ? Format.V1 : null;
        }
        boolean due =
                sequence.dialect() == null ? noted.note.kind() == Note.Kind.LOGON : noted.tradingDay() != segmentDay;
        return due && !ledger.isAnswerDue() ? noted.note.format() : null;
    }

    /** Whether a local checkpoint may be taken before the peeked report. */
    boolean isBetweenRequests() {
        return atNote && !ledger.isAnswerDue() && !ledger.isInMassQuote();
    }

    /** Applies the report that was just passed to {@link #peek}. */
    void apply(long number, DirectBuffer report, int offset) {
        long request = report.getLong(offset + Framing.REPORT_REQUEST_OFFSET, Framing.ORDER);
        long timeNs = report.getLong(offset + Framing.REPORT_TIME_OFFSET, Framing.ORDER);
        timeMs = TimeUnit.NANOSECONDS.toMillis(timeNs);
        lastRequest = Math.max(lastRequest, request);
        try {
            if (atNote) {
                onNote(request, timeNs);
            } else if (sequence.dialect() != null) {
                onEvent(report, offset + Framing.REPORT_EVENT_OFFSET, request, timeNs);
            }
        } catch (UncheckedIOException diskFault) {
            throw diskFault;
        } catch (RuntimeException e) {
            // Any client of a firm can send a note that no gateway would. Every replica skips it in the same way.
            ServerLog.warn("passing over report " + number + " of " + login + ": "
                    + e.getClass().getSimpleName());
        }
        atNote = false;
        ledger.orders.writeBack();
    }

    /** Records a loss of reports. If any of them may have been a note, the sequence numbers must be reset. */
    void onReportsLost(boolean perhapsNotes) {
        hasLostReports = true;
        if (perhapsNotes) {
            sequence.forceReset();
        }
    }

    /** Writes a segment checkpoint. Its bytes depend only on the cluster's log. */
    void save(Consumer<Fields> checkpoint) {
        checkpoint.accept(head(atNote ? noted.tradingDay() : day));
        sequence.save(checkpoint, true);
        ledger.orders.save(checkpoint, true, true);
        sequence.sent.saveUnconfirmed(checkpoint);
    }

    /**
     * Writes format 1's short checkpoint, after which the sequence numbers must be reset. Gateways of different
     * releases may each start the same segment, so every release must write the same bytes.
     */
    void saveShort(Consumer<Fields> checkpoint) {
        checkpoint.accept(new Fields().add(DAY, day).flag(HAS_LOST_REPORTS, hasLostReports));
        sequence.save(checkpoint, false);
        ledger.orders.save(checkpoint, true, false);
    }

    /** Replaces the state with a segment's checkpoint, so that it matches that of a gateway that starts at the segment. */
    void restore(Segment segment) {
        try (SegmentCheckpoint checkpoint = new SegmentCheckpoint(segment)) {
            restoreHead(checkpoint.next());
            boolean hasUnconfirmed = sequence.restore(checkpoint, segment.id());
            ledger.useFormat(sequence.format());
            ledger.restore(checkpoint);
            if (hasUnconfirmed) {
                sequence.sent.restoreUnconfirmed(checkpoint);
            }
        }
    }

    /** Flushes the session's files, and writes a local checkpoint that refers to them. */
    void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(head(segmentDay));
        sequence.saveLocal(checkpoint);
        ledger.orders.saveLocal(checkpoint);
    }

    /** Loads a local checkpoint into a new instance, and returns whether its files are complete. */
    boolean restoreLocal(Lines checkpoint) {
        restoreHead(checkpoint.next());
        boolean complete = sequence.restoreLocal(checkpoint) && ledger.orders.restoreLocal(checkpoint);
        ledger.useFormat(sequence.format());
        return complete;
    }

    List<Path> files() {
        return Stream.concat(sequence.sent.files(), ledger.orders.files().stream())
                .toList();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(sequence, ledger.orders);
    }

    private void onNote(long request, long timeNs) {
        day = noted.tradingDay();
        if (isOwnNote()) {
            // Format 1 starts no segment for a new day, and the move to format 2 must not start one in mid day.
            segmentDay = segmentDay == 0 || noted.note.format() == Format.V1 ? day : segmentDay;
            sequence.useFormat(noted.note.format());
            ledger.useFormat(sequence.format());
        }
        ledger.onNote(noted, request, timeNs);
        if (isOwnNote()) {
            loginNumber = noted.loginNumber();
            hasLostReports = hasLostReports && !noted.note.type().equals(MsgType.MASS_STATUS);
            sequence.apply(noted.note, timeMs);
        }
    }

    private void onEvent(DirectBuffer report, int event, long request, long timeNs) {
        ledger.onEvent(report, event, request, timeNs);
        if (Framing.templateId(report, event) != PhaseChangedDecoder.TEMPLATE_ID) {
            return;
        }
        phaseChange.wrapAndApplyHeader(report, event, new MessageHeaderDecoder());
        if (phaseChange.phase() == Phase.CLOSED) {
            sequence.onClose();
        } else if (phaseChange.day() != day) {
            day = phaseChange.day();
            sequence.onNewDay();
            ledger.onNewDay();
        }
    }

    private boolean isOwnNote() {
        return noted.login.equals(login);
    }

    private Fields head(int dayOfSegment) {
        return ledger.addTo(new Fields()
                .add(DAY, day)
                .flag(HAS_LOST_REPORTS, hasLostReports)
                .addUnlessZero(LOGIN_NUMBER, loginNumber)
                .addUnlessZero(LAST_REQUEST, lastRequest)
                .addUnlessZero(SEGMENT_DAY, dayOfSegment));
    }

    private void restoreHead(Fields head) {
        day = (int) head.number(DAY);
        hasLostReports = head.isSet(HAS_LOST_REPORTS);
        loginNumber = (int) head.number(LOGIN_NUMBER);
        lastRequest = head.number(LAST_REQUEST);
        segmentDay = (int) head.number(SEGMENT_DAY);
        ledger.restoreHead(head);
    }
}
