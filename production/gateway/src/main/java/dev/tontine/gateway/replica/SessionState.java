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
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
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

/** A login's FIX session, as its reports make it: its sequence numbers, what it has been sent, and its orders. */
final class SessionState implements AutoCloseable {
    // The tags of a checkpoint's head.
    private static final int DAY = 1;
    private static final int HAS_LOST = 2;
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
    private boolean hasLost;

    /** The state of a login that has had no report. Its files will be in a directory. */
    SessionState(SessionName name, Path directory, HeapBudget budget) {
        login = Text.of(name.login());
        sequence = new SequenceState(directory, "unstarted");
        ledger = new Ledger(name.role(), name.firm(), directory, budget, message -> sequence.send(message, timeMs));
    }

    /** Its number at the venue, once it has sent a note. */
    int loginNumber() {
        return loginNumber;
    }

    /** The last of its requests that it has had a report of. */
    long lastRequest() {
        return lastRequest;
    }

    /** Whether reports have been lost since the venue last listed the open orders. */
    boolean hasLost() {
        return hasLost;
    }

    /** Looks at the report that {@link #apply} is about to take. */
    void peek(DirectBuffer report, int offset) {
        // A release that knows only format 1 passes over the binary notes that a drop copy is sent.
        atNote = noted.read(report, offset + Framing.REPORT_EVENT_OFFSET)
                && (isOwnNote() || noted.note.format().compareTo(sequence.format()) <= 0);
    }

    /** The format of the segment that the report in sight must start, or null if it starts none. */
    @Nullable
    Format segmentDue() {
        if (!atNote || !isOwnNote()) {
            return null;
        } else if (noted.note.format() == Format.V1) {
            // Until its first logon a journal holds nothing worth a checkpoint.
            return sequence.startsDay(noted.note) && sequence.dialect() != null ? Format.V1 : null;
        }
        boolean due = sequence.dialect() == null ? noted.note.kind() == Note.Kind.LOGON : noted.day() != segmentDay;
        return due && !ledger.isAnswerDue() ? noted.note.format() : null;
    }

    /** Whether a local checkpoint may be taken before the report in sight. */
    boolean isBetweenRequests() {
        return atNote && !ledger.isAnswerDue() && !ledger.isInMassQuote();
    }

    /** Whether one may be taken after the last report. */
    boolean isAtRest() {
        return ledger.isAtRest();
    }

    /** Takes the report that it has just been shown by {@link #peek}. */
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
            // Any client of a firm can send a note that no gateway would. Every replica passes over it alike.
            ServerLog.warn("passing over report " + number + " of " + login + ": "
                    + e.getClass().getSimpleName());
        }
        atNote = false;
        ledger.orders.settle();
    }

    /** Reports have been lost. If any of them may have been a note, the numbers must start again. */
    void onReportsLost(boolean perhapsNotes) {
        hasLost = true;
        if (perhapsNotes) {
            sequence.forceRestart();
        }
    }

    /** Writes a segment's checkpoint. The bytes follow from the log alone. */
    void save(Consumer<Fields> checkpoint) {
        checkpoint.accept(head(atNote ? noted.day() : day));
        sequence.save(checkpoint, true);
        ledger.save(checkpoint, true);
        sequence.saveUnconfirmed(checkpoint);
    }

    /**
     * Writes the short checkpoint of format 1, after which the numbers must start again. Gateways of different releases may
     * each start the same segment, so every release must give the same bytes.
     */
    void saveShort(Consumer<Fields> checkpoint) {
        checkpoint.accept(new Fields().add(DAY, day).flag(HAS_LOST, hasLost));
        sequence.save(checkpoint, false);
        ledger.save(checkpoint, false);
    }

    /** Starts a segment from its checkpoint, and so holds no more than a gateway that starts from there. */
    void restore(Segment segment) {
        try (SegmentCheckpoint checkpoint = new SegmentCheckpoint(segment)) {
            takeUp(checkpoint.next());
            boolean hasUnconfirmed = sequence.restore(checkpoint, segment.id());
            ledger.useFormat(sequence.format());
            ledger.restore(checkpoint);
            if (hasUnconfirmed) {
                sequence.restoreUnconfirmed(checkpoint);
            }
        }
    }

    /** Writes its files out, and a checkpoint that refers to them. */
    void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(head(segmentDay));
        sequence.saveLocal(checkpoint);
        ledger.saveLocal(checkpoint);
    }

    /** Takes up a local checkpoint in one that is new, and says whether its files are whole. */
    boolean restoreLocal(Lines checkpoint) {
        takeUp(checkpoint.next());
        boolean whole = sequence.restoreLocal(checkpoint) && ledger.restoreLocal(checkpoint);
        ledger.useFormat(sequence.format());
        return whole;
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
        day = noted.day();
        if (isOwnNote()) {
            // Format 1 starts no segment for a new day, and the move to format 2 must not start one in mid day.
            segmentDay = segmentDay == 0 || noted.note.format() == Format.V1 ? day : segmentDay;
            sequence.useFormat(noted.note.format());
            ledger.useFormat(sequence.format());
        }
        ledger.onNote(noted, request, timeNs);
        if (isOwnNote()) {
            loginNumber = noted.loginNumber();
            hasLost = hasLost && !noted.note.type().equals(Type.MASS_STATUS);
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
                .flag(HAS_LOST, hasLost)
                .addUnlessZero(LOGIN_NUMBER, loginNumber)
                .addUnlessZero(LAST_REQUEST, lastRequest)
                .addUnlessZero(SEGMENT_DAY, dayOfSegment));
    }

    private void takeUp(Fields head) {
        day = (int) head.number(DAY);
        hasLost = head.isSet(HAS_LOST);
        loginNumber = (int) head.number(LOGIN_NUMBER);
        lastRequest = head.number(LAST_REQUEST);
        segmentDay = (int) head.number(SEGMENT_DAY);
        ledger.takeUp(head);
    }
}
