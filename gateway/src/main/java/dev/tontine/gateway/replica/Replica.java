package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.journal.SegmentReader;
import dev.tontine.gateway.journal.SegmentWriter;
import dev.tontine.gateway.ledger.Ledger;
import dev.tontine.gateway.ledger.Noted;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.Numbering;
import dev.tontine.gateway.session.SentStore;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Type;
import dev.tontine.node.support.NodeLog;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.NotedDecoder;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A login's FIX session, as its reports make it. The journal holds those since the numbers last started a day, after a
 * checkpoint of what outlived that.
 */
public final class Replica implements AutoCloseable {
    private static final int DAY = 1;
    private static final int HAS_LOST = 2;

    final Numbering numbering;
    final Ledger ledger;
    final String key;

    private final Journals journals;

    private final String login;
    private final SentStore sent;
    private final ExpandableArrayBuffer lastBytes = new ExpandableArrayBuffer();
    private @Nullable Segment segment;
    private @Nullable SegmentReader reader;
    private @Nullable SegmentWriter writer;
    private int lastLength;
    private long leftAt;
    private long lastReport;
    private long timeMs;
    private int day;
    private int loginNumber;
    private boolean hasLost;

    /** Starts from the login's newest checkpoint, or from nothing. */
    public Replica(Journals journals, String venue, String login, LoginRole role, String firm) {
        this.journals = journals;
        this.login = login;
        key = Journals.keyOf(login, role, firm);
        sent = new SentStore(journals.directory());
        numbering = new Numbering(venue, login, sent);
        ledger = new Ledger(role == LoginRole.DROP_COPY, message -> numbering.send(message, timeMs));
        for (Segment each : journals.of(key)) {
            if (segment == null) {
                tryToRead(each);
            }
        }
    }

    /** Takes up to so many more reports from the journal, and says whether that was all. */
    public boolean replay(int most) {
        for (int count = 0; reader != null; count++) {
            UnsafeBuffer report = count < most ? reader.next() : null;
            if (report != null) {
                apply(report, 0, report.capacity(), noteIn(report, 0));
            } else if (count == most) {
                return false;
            } else {
                writer = new SegmentWriter(requireNonNull(segment), reader.position());
                reader.close();
                reader = null;
            }
        }
        return true;
    }

    public long lastReport() {
        return lastReport;
    }

    /** Takes the next report from the venue, from its request number on. Call it only once the replay is over. */
    public void append(DirectBuffer report, int offset, int length) {
        Noted noted = noteIn(report, offset);
        if (writer == null || (noted != null && isOwn(noted) && startsSegment(noted.note()))) {
            startSegment();
        }
        requireNonNull(writer).add(report, offset, length);
        apply(report, offset, length, noted);
    }

    /** Goes on after reports that are not to be had. The numbers must then start again. */
    public void skipTo(long lastLost) {
        lastReport = lastLost;
        lastLength = 0;
        hasLost = true;
        startSegment();
    }

    @Override
    public void close() {
        leaveJournal();
        sent.close();
    }

    /** Closes the journal alone, for a session that goes on without it. */
    void leaveJournal() {
        CloseHelper.closeAll(reader, writer);
        leftAt = reader != null ? reader.position() : writer != null ? writer.position() : leftAt;
        reader = null;
        writer = null;
    }

    /** Goes back to replaying from where it left the journal, unless that has since started another segment. */
    boolean reopenJournal() {
        if (segment == null || journals.of(key).get(0) != segment) {
            return false;
        }
        reader = new SegmentReader(segment, leftAt);
        numbering.watch(note -> {});
        return true;
    }

    /** Its number at the venue, once it has sent a note. */
    int loginNumber() {
        return loginNumber;
    }

    /** Whether reports have been lost since the venue last listed the open orders. */
    boolean hasLost() {
        return hasLost;
    }

    /** Whether the last report replayed was this one, or there was none. */
    boolean endedWith(DirectBuffer report, int offset, int length) {
        return lastLength == 0
                || new UnsafeBuffer(lastBytes, 0, lastLength).equals(new UnsafeBuffer(report, offset, length));
    }

    /** Whether a peer has since given the journal reports that this has not had. */
    boolean isOvertaken() {
        List<Segment> segments = journals.of(key);
        if (segments.isEmpty() || writer == null) {
            return !segments.isEmpty();
        }
        return segments.get(0) != segment || segments.get(0).length() > writer.position();
    }

    /** Writes the journal, and gives its writer if that had anything new. */
    @Nullable
    SegmentWriter flush() {
        return writer != null && writer.flush() ? writer : null;
    }

    private boolean startsSegment(Note note) {
        // Until its first logon a journal holds nothing worth a checkpoint.
        return numbering.startsDay(note)
                && numbering.dialect() != null
                && requireNonNull(segment).firstReport() != lastReport + 1;
    }

    private void startSegment() {
        List<Fields> checkpoint =
                new ArrayList<>(List.of(new Fields().add(DAY, day).flag(HAS_LOST, hasLost)));
        numbering.save(checkpoint);
        ledger.save(checkpoint);
        CloseHelper.close(writer);
        writer = SegmentWriter.start(
                journals,
                key,
                lastReport + 1,
                checkpoint.stream().map(Fields::text).toList());
        segment = writer.segment();
        // So that this gateway holds no more than one that starts from here will.
        restore(checkpoint.iterator());
    }

    private void tryToRead(Segment candidate) {
        SegmentReader records = new SegmentReader(candidate, 0);
        List<String> checkpoint = records.checkpoint();
        if (checkpoint == null) {
            records.close();
        } else {
            restore(checkpoint.stream().map(Fields::parse).iterator());
            segment = candidate;
            reader = records;
            lastReport = candidate.firstReport() - 1;
        }
    }

    private void restore(Iterator<Fields> checkpoint) {
        Fields head = checkpoint.next();
        day = (int) head.number(DAY);
        hasLost = head.isSet(HAS_LOST);
        numbering.restore(checkpoint);
        ledger.restore(checkpoint);
    }

    private void apply(DirectBuffer report, int offset, int length, @Nullable Noted noted) {
        lastReport++;
        lastBytes.putBytes(0, report, offset, length);
        lastLength = length;
        long request = report.getLong(offset + Framing.REPORT_REQUEST_OFFSET, Framing.ORDER);
        long timeNs = report.getLong(offset + Framing.REPORT_TIME_OFFSET, Framing.ORDER);
        int event = offset + Framing.REPORT_EVENT_OFFSET;
        timeMs = TimeUnit.NANOSECONDS.toMillis(timeNs);
        try {
            if (noted != null) {
                onNote(noted, request, timeNs);
            } else if (numbering.dialect() != null) {
                ledger.onEvent(report, event, request, timeNs);
                if (Framing.templateId(report, event) == PhaseChangedDecoder.TEMPLATE_ID) {
                    onPhase(new PhaseChangedDecoder().wrapAndApplyHeader(report, event, new MessageHeaderDecoder()));
                }
            }
        } catch (UncheckedIOException diskFault) {
            throw diskFault;
        } catch (RuntimeException e) {
            // Any client of a firm can send a note that no gateway would. Every replica passes over it alike.
            NodeLog.warn("passing over report " + lastReport + " of " + login + ": "
                    + e.getClass().getSimpleName());
        }
    }

    private void onNote(Noted noted, long request, long timeNs) {
        day = noted.day();
        ledger.onNote(noted, request, timeNs);
        if (isOwn(noted)) {
            loginNumber = noted.loginNumber();
            hasLost &= !noted.note().type().equals(Type.MASS_STATUS);
            numbering.apply(noted.note(), timeMs);
        }
    }

    private void onPhase(PhaseChangedDecoder change) {
        if (change.phase() == Phase.CLOSED) {
            numbering.onClose();
        } else if (change.day() != day) {
            day = change.day();
            numbering.onNewDay();
            ledger.onNewDay();
        }
    }

    private boolean isOwn(Noted noted) {
        return noted.login().equals(login);
    }

    private static @Nullable Noted noteIn(DirectBuffer report, int offset) {
        int event = offset + Framing.REPORT_EVENT_OFFSET;
        return Framing.templateId(report, event) == NotedDecoder.TEMPLATE_ID ? Noted.read(report, event) : null;
    }
}
