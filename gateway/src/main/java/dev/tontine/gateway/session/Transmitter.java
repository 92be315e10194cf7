package dev.tontine.gateway.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Sends a firm what has been numbered, and what it asks for again, as fast as it reads. A backlog waits on disk. */
final class Transmitter {
    private static final int MOST_RESENDS = 16;
    // Looking a message up may read the disk, even if it is then passed over.
    private static final int MOST_LOOKUPS_A_TURN = 500;
    private static final int UNSTARTED = 0;

    private final SentStore sent;
    private final Envelope envelope;
    private final Wire wire;
    private final BooleanSupplier resends;
    private final Deque<Resend> asked = new ArrayDeque<>();
    private int next = UNSTARTED;
    private int end = Integer.MAX_VALUE;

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

    Transmitter(SentStore sent, Envelope envelope, Wire wire, BooleanSupplier resends) {
        this.sent = sent;
        this.envelope = envelope;
        this.wire = wire;
        this.resends = resends;
    }

    /** To be told of each of this connection's notes, just before it takes effect. */
    void before(Note note, long nowMs) {
        if (note.kind() == Note.Kind.LOGON) {
            pump(nowMs);
            asked.clear();
            next = note.own().isSet(Note.RESTART) ? 1 : sent.next();
        } else if (note.kind() == Note.Kind.AGAIN) {
            int from = (int) Math.max(1, note.message().number(Tag.BEGIN_SEQ_NO));
            long last = note.message().number(Tag.END_SEQ_NO);
            int upTo = (int) (last == 0 ? sent.next() : Math.min(sent.next(), last + 1));
            if (from < upTo) {
                asked.add(new Resend(from, upTo, sent.next()));
            }
        } else if (note.kind() == Note.Kind.SAY && note.type().equals(Type.LOGOUT)) {
            end = sent.next() + 1;
        }
    }

    /** Writes what it can, and returns how many messages that was. */
    int pump(long nowMs) {
        int work = 0;
        for (; next != UNSTARTED && work < MOST_LOOKUPS_A_TURN && wire.hasRoom(); work++) {
            Resend resend = asked.peek();
            if (resend != null && next >= resend.turn) {
                step(resend, nowMs);
            } else if (next < Math.min(end, sent.next())) {
                byte[] message = sent.get(next++);
                wire.write(new Text(message.length).append(message, 0, message.length));
            } else {
                break;
            }
        }
        if (next == sent.next() && !resends.getAsBoolean()) {
            sent.startAt(next);
        }
        return work;
    }

    boolean hasSentLogout() {
        return next >= end;
    }

    boolean isAskedTooMuch() {
        return asked.size() > MOST_RESENDS;
    }

    long backlogBytes() {
        return next == UNSTARTED ? 0 : sent.bytesFrom(next);
    }

    private void step(Resend resend, long nowMs) {
        if (resends.getAsBoolean()) {
            String message = new String(sent.get(resend.next), ISO_8859_1);
            Fields fields = Fields.parse(message);
            String type = fields.require(Tag.MSG_TYPE);
            if (!Type.isSessionLevel(type)) {
                fillGap(resend, nowMs);
                long firstMs = TimeUnit.NANOSECONDS.toMillis(FixTime.readNs(fields, Tag.SENDING_TIME));
                // The first time is the cluster's, whose clock may be ahead of ours.
                Text body = envelope.open(type, resend.next, Math.max(nowMs, firstMs), firstMs);
                new Fields()
                        .addRange(fields, fields.indexOf(Tag.TARGET_COMP_ID) + 1, fields.size() - 1)
                        .appendTo(body);
                wire.write(envelope.seal());
                resend.gapStart = resend.next + 1;
            }
            resend.next++;
        } else {
            resend.next = resend.end;
        }
        if (resend.next == resend.end) {
            fillGap(resend, nowMs);
            asked.remove();
        }
    }

    private void fillGap(Resend resend, long nowMs) {
        if (resend.gapStart < resend.next) {
            wire.write(envelope.gapFill(resend.gapStart, resend.next, nowMs));
        }
    }
}
