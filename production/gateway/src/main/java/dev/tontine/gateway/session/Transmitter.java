package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.util.ArrayDeque;
import java.util.Deque;

/** Sends a firm what has been numbered, and what it asks for again, as fast as it reads. A backlog waits on disk. */
final class Transmitter {
    private static final int MAX_RESENDS = 16;

    // Looking a message up may read the disk, even if it is then passed over.
    private static final int MAX_LOOKUPS_A_TURN = 500;

    /** A message that is written this soon has the venue's time as its own, so that any gateway resends it with the same. */
    private static final long PROMPT_MS = 500;

    private static final int UNSTARTED = 0;

    private final Backend backend;
    private final Envelope envelope;
    private final Wire wire;
    private final SentMessage message = new SentMessage();
    private final Deque<Resend> asked = new ArrayDeque<>();
    private int next = UNSTARTED;
    private int end = Integer.MAX_VALUE;
    private int logonNumber;
    private boolean mayLackFills;

    /** Of the bytes that the session has stored, those that need no more writing. */
    private long bytesDone;

    private static final class Resend {
        final int end;

        // It is served once all that was numbered before it has gone.
        final int turn;
        int gapStart;
        int next;

        Resend(int from, int end, int turn) {
            this.end = end;
            this.turn = turn;
            gapStart = from;
            next = from;
        }
    }

    Transmitter(Backend backend, Envelope envelope, Wire wire) {
        this.backend = backend;
        this.envelope = envelope;
        this.wire = wire;
    }

    /** To be told of each of this connection's notes, just before it takes effect. */
    void before(Note note, long nowMs) {
        int numbered = sent().next();
        if (note.kind() == Note.Kind.LOGON) {
            pump(nowMs);
            asked.clear();
            boolean restart = note.own().isSet(Note.RESTART);
            next = restart ? 1 : numbered;
            logonNumber = next;
            mayLackFills = !restart && sent().hasUnconfirmed();
            bytesDone = sent().bytesAdded();
            int expected = (int) note.own().number(Tag.NEXT_EXPECTED_MSG_SEQ_NUM);
            if (expected > 0 && expected < next) {
                asked.add(new Resend(expected, next + 1, next + 1));
            }
            mayLackFills &= expected != next;
        } else if (note.kind() == Note.Kind.RESEND_REQUEST) {
            int from = (int) Math.max(1, note.message().number(Tag.BEGIN_SEQ_NO));
            long last = note.message().number(Tag.END_SEQ_NO);
            int upTo = (int) (last == 0 ? numbered : Math.min(numbered, last + 1));
            if (from < upTo) {
                asked.add(new Resend(from, upTo, numbered));
            }
        } else if (note.kind() == Note.Kind.ADMIN_MESSAGE && note.type().equals(Type.LOGOUT)) {
            end = numbered + 1;
        }
    }

    /** Writes what it can, and returns how many messages that was. */
    int pump(long nowMs) {
        SentMessages sent = sent();
        int work = 0;
        for (; next != UNSTARTED && work < MAX_LOOKUPS_A_TURN; work++) {
            Resend resend = asked.peek();
            if (resend != null && next >= resend.turn && wire.hasRoom()) {
                step(resend, nowMs);
            } else if (next < Math.min(end, sent.next()) && wire.hasRoom()) {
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

    /** The last number up to which a firm that has read all of this connection has had every fill; or 0. */
    int lastDelivered() {
        return next == UNSTARTED || mayLackFills || !asked.isEmpty() ? 0 : next - 1;
    }

    boolean hasSentLogout() {
        return next >= end;
    }

    boolean isAskedTooMuch() {
        return asked.size() > MAX_RESENDS;
    }

    long backlogBytes() {
        return next == UNSTARTED ? 0 : sent().bytesAdded() - bytesDone;
    }

    private void writeNext(long nowMs) {
        if (!sent().readFrom(next, message)) {
            throw new IllegalStateException("message " + next + " has not been kept");
        }
        wire.write(message.seal(
                envelope, Math.abs(nowMs - message.timeMs) <= PROMPT_MS ? message.timeMs : nowMs, Envelope.FIRST_TIME));
        bytesDone += message.length;
        backend.sequence().lastWritten = message.number;
        next = message.number + 1;
    }

    private void step(Resend resend, long nowMs) {
        if (!backend.resends() || !sent().readFrom(resend.next, message) || message.number >= resend.end) {
            resend.next = resend.end;
        } else if (message.has(SentMessage.SESSION_LEVEL)) {
            resend.next = message.number + 1;
        } else {
            resend.next = message.number;
            fillGap(resend, nowMs);
            // The first time is the cluster's, whose clock may be ahead of ours.
            wire.write(message.seal(envelope, Math.max(nowMs, message.timeMs), message.timeMs));
            resend.gapStart = ++resend.next;
        }
        if (resend.next == resend.end) {
            fillGap(resend, nowMs);
            asked.remove();
            mayLackFills &= resend.end < logonNumber;
        }
    }

    private void fillGap(Resend resend, long nowMs) {
        if (resend.gapStart < resend.next) {
            wire.write(envelope.gapFill(resend.gapStart, resend.next, nowMs));
        }
    }

    private SentMessages sent() {
        return backend.sequence().sent;
    }
}
