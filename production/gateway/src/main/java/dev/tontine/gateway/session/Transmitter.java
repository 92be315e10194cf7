package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes a session's numbered messages and its resends, as fast as the firm reads. The backlog waits on disk. */
final class Transmitter {
    private static final int MAX_RESENDS = 16;

    // Looking a message up may read the disk, even if the message is then skipped.
    private static final int MAX_LOOKUPS_PER_TURN = 500;

    /** A message written within this delay has the venue's time as SendingTime, so every gateway resends it identically. */
    private static final long PROMPT_MS = 500;

    private static final int UNSTARTED = 0;

    private final Backend backend;
    private final Envelope envelope;
    private final SessionTransport transport;
    private final SentMessage message = new SentMessage();
    private final Deque<Resend> resends = new ArrayDeque<>();
    private int next = UNSTARTED;
    private int end = Integer.MAX_VALUE;
    private int logonNumber;
    private boolean mayLackFills;

    /** Of the bytes that the session has stored, how many no longer wait to be written. */
    private long bytesDone;

    private static final class Resend {
        final int end;

        // The resend starts once every message below this sequence number has been written.
        final int startsAfter;
        int gapStart;
        int next;

        Resend(int from, int end, int startsAfter) {
            this.end = end;
            this.startsAfter = startsAfter;
            gapStart = from;
            next = from;
        }
    }

    Transmitter(Backend backend, Envelope envelope, SessionTransport transport) {
        this.backend = backend;
        this.envelope = envelope;
        this.transport = transport;
    }

    /** Call this with each of the connection's notes, just before the note takes effect. */
    void beforeNote(Note note, long nowMs) {
        int numbered = sent().next();
        if (note.kind() == Note.Kind.LOGON) {
            pump(nowMs);
            resends.clear();
            boolean reset = note.gatewayFields().isSet(Note.RESET);
            next = reset ? 1 : numbered;
            logonNumber = next;
            mayLackFills = !reset && sent().hasUnconfirmed();
            bytesDone = sent().bytesAdded();
            int expected = (int) note.gatewayFields().number(Tag.NEXT_EXPECTED_MSG_SEQ_NUM);
            if (expected > 0 && expected < next) {
                resends.add(new Resend(expected, next + 1, next + 1));
            }
            mayLackFills &= expected != next;
        } else if (note.kind() == Note.Kind.RESEND_REQUEST) {
            int from = (int) Math.max(1, note.message().number(Tag.BEGIN_SEQ_NO));
            long last = note.message().number(Tag.END_SEQ_NO);
            int upTo = (int) (last == 0 ? numbered : Math.min(numbered, last + 1));
            if (from < upTo) {
                resends.add(new Resend(from, upTo, numbered));
            }
        } else if (note.kind() == Note.Kind.ADMIN_MESSAGE && note.type().equals(MsgType.LOGOUT)) {
            end = numbered + 1;
        }
    }

    /** Writes as much as the connection takes, and returns the work count. */
    int pump(long nowMs) {
        SentMessages sent = sent();
        int work = 0;
        for (; next != UNSTARTED && work < MAX_LOOKUPS_PER_TURN; work++) {
            Resend resend = resends.peek();
            if (resend != null && next >= resend.startsAfter && transport.hasRoom()) {
                resendNext(resend, nowMs);
            } else if (next < Math.min(end, sent.next()) && transport.hasRoom()) {
                writeNext(nowMs);
            } else {
                break;
            }
        }
        if (work > 0 && next == sent.next() && !backend.resends()) {
            sent.discard(next);
            bytesDone = sent.bytesAdded();
        }
        return work;
    }

    /** A firm that has read everything on this connection has every fill up to this sequence number. 0 if unknown. */
    int lastDelivered() {
        return next == UNSTARTED || mayLackFills || !resends.isEmpty() ? 0 : next - 1;
    }

    boolean hasSentLogout() {
        return next >= end;
    }

    boolean hasTooManyResendRequests() {
        return resends.size() > MAX_RESENDS;
    }

    long backlogBytes() {
        return next == UNSTARTED ? 0 : sent().bytesAdded() - bytesDone;
    }

    private void writeNext(long nowMs) {
        if (!sent().readFrom(next, message)) {
            throw new IllegalStateException("message " + next + " has not been kept");
        }
        transport.write(message.encode(
                envelope, Math.abs(nowMs - message.timeMs) <= PROMPT_MS ? message.timeMs : nowMs, Envelope.FIRST_TIME));
        bytesDone += message.length;
        backend.sequence().lastWritten = message.number;
        next = message.number + 1;
    }

    private void resendNext(Resend resend, long nowMs) {
        if (!backend.resends() || !sent().readFrom(resend.next, message) || message.number >= resend.end) {
            resend.next = resend.end;
        } else if (message.has(SentMessage.SESSION_LEVEL)) {
            resend.next = message.number + 1;
        } else {
            resend.next = message.number;
            fillGap(resend, nowMs);
            // OrigSendingTime is from the cluster's clock, which may be ahead of ours, and SendingTime may not precede
            // it.
            transport.write(message.encode(envelope, Math.max(nowMs, message.timeMs), message.timeMs));
            resend.gapStart = ++resend.next;
        }
        if (resend.next == resend.end) {
            fillGap(resend, nowMs);
            resends.remove();
            mayLackFills &= resend.end < logonNumber;
        }
    }

    private void fillGap(Resend resend, long nowMs) {
        if (resend.gapStart < resend.next) {
            transport.write(envelope.gapFill(resend.gapStart, resend.next, nowMs));
        }
    }

    private SentMessages sent() {
        return backend.sequence().sent;
    }
}
