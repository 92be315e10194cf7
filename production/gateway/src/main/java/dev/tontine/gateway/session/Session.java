package dev.tontine.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection of a firm whose password is right, from its Logon until the log has its end. */
public final class Session {
    private static final long OPENING_TIMEOUT_MS = 60_000;
    private static final long STALL_TIMEOUT_MS = 10_000;
    private static final long LOGOUT_REPLY_TIMEOUT_MS = 1000;
    private static final long ENDING_TIMEOUT_MS = 2000;
    private static final long MAX_BACKLOG_BYTES = 128 << 20;

    private enum Stage {
        OPENING,
        LOGGED_ON,
        ENDING,
        ENDED
    }

    private record Live(Receiver receiver, Transmitter transmitter) {}

    private final Logon logon;
    private final Inbound logonMessage;
    private final Backend backend;
    private final Wire wire;
    private final Clocks clocks;
    private final SessionObserver observer;
    private final Envelope envelope;
    private Stage stage = Stage.OPENING;
    private @Nullable Live live;
    private long stageStartMs;
    private long heardMs;
    private long spokeMs;
    private long flowedMs;
    private long logoutMs = Long.MAX_VALUE;
    private boolean testing;

    /** Since when the firm has had fills to confirm and has not been asked to. */
    private long unconfirmedMs;

    /** What the firm has had if it ends its Logout in good order: all that was written before we read that. */
    private int deliveredAtLogout = -1;

    public Session(
            Logon logon, Inbound logonMessage, Backend backend, Wire wire, Clocks clocks, SessionObserver observer) {
        this.logon = logon;
        this.logonMessage = logonMessage;
        this.backend = backend;
        this.wire = wire;
        this.clocks = clocks;
        this.observer = observer;
        envelope = new Envelope(version(), logonMessage.header().require(Tag.TARGET_COMP_ID), logon.login());
        stageStartMs = clocks.steadyMs();
    }

    /** The Logout that refuses a logon. It is no part of the session, and changes no number. */
    public static Text refusal(Envelope envelope, String cause, long nowMs) {
        return envelope.seal(Type.LOGOUT, 1, nowMs, new Fields().add(Tag.TEXT, cause));
    }

    public FixVersion version() {
        return logon.dialect().version();
    }

    /** Whether the firm's next message may be read now. */
    public boolean isReading() {
        return stage == Stage.LOGGED_ON && backend.hasRoom();
    }

    /** Whether only its timers need a poll, if the last did nothing. */
    public boolean isIdle() {
        return stage == Stage.LOGGED_ON && backend.isIdle();
    }

    /** Whether it has its end in sight, so that the firm's next connection need only wait. */
    public boolean isLeaving() {
        return stage.compareTo(Stage.ENDING) >= 0 || (live != null && live.receiver.logoutCause() != null);
    }

    public boolean hasEnded() {
        return stage == Stage.ENDED;
    }

    /** Takes a message, while it {@link #isReading}. */
    public void onMessage(Inbound message) {
        heardMs = clocks.steadyMs();
        testing = false;
        Live session = requireNonNull(live);
        session.receiver.onMessage(message, clocks.wallMs());
        if (deliveredAtLogout < 0 && session.receiver.hasFirmLoggedOut()) {
            deliveredAtLogout = session.transmitter.lastDelivered();
        }
    }

    /** Ends it with a Logout. */
    public void logOut(String cause) {
        if (stage == Stage.LOGGED_ON) {
            requireNonNull(live).receiver.logOut(cause);
        } else if (stage == Stage.OPENING) {
            refuse(cause);
        }
    }

    /** Ends it with no word to the firm. */
    public void disconnect(String cause) {
        if (stage.compareTo(Stage.ENDING) >= 0) {
            return;
        }
        int confirmed = wire.wasClosedInOrder() ? Math.max(0, deliveredAtLogout) : 0;
        wire.close();
        String logoutCause = live == null ? null : live.receiver.logoutCause();
        observer.onNews(
                (live == null ? "did not log on: " : "has left: ") + (logoutCause == null ? cause : logoutCause));
        if (live != null && backend.failure() == null) {
            backend.record(Note.end(live.receiver.expected(), false).confirming(confirmed));
            enter(Stage.ENDING);
        } else {
            end();
        }
    }

    /** Ends it at once, with no more notes. */
    public void abandon() {
        wire.close();
        if (stage != Stage.ENDED) {
            end();
        }
    }

    /** Does what is due, and returns how much that was. */
    public int poll(long nowMs) {
        if (stage == Stage.ENDED) {
            return 0;
        }
        int work = backend.poll(nowMs);
        String failure = backend.failure();
        if (stage == Stage.ENDING) {
            if (backend.isSettled() || failure != null || nowMs - stageStartMs >= ENDING_TIMEOUT_MS) {
                end();
            }
        } else if (live != null) {
            work += serve(live, nowMs);
            if (failure != null) {
                disconnect(failure);
            }
        } else if (failure != null || nowMs - stageStartMs >= OPENING_TIMEOUT_MS) {
            refuse(failure != null ? failure : "The venue is not answering");
        } else if (backend.isOpen()) {
            answerLogon(nowMs);
            work++;
        }
        return work;
    }

    private void answerLogon(long nowMs) {
        SequenceState sequence = backend.sequence();
        Dialect before = sequence.dialect();
        boolean restart = logon.reset() || sequence.restartsAt(logon.number(), backend.isVenueClosed());
        int nextOutbound = restart ? 1 : sequence.sent.next();
        if (!restart && logon.number() < sequence.nextInbound()) {
            refuse(Receiver.tooLow(sequence.nextInbound(), logon.number()));
        } else if (logon.nextExpected() > nextOutbound) {
            refuse("NextExpectedMsgSeqNum too high, expecting at most " + nextOutbound + " but received "
                    + logon.nextExpected());
        } else if (!restart && before != null && before.version() != version()) {
            refuse("This session is " + before.version().beginString + " until its numbers are reset");
        } else {
            Transmitter transmitter = new Transmitter(backend, envelope, wire);
            sequence.watch(note -> {
                if (stage == Stage.LOGGED_ON) {
                    transmitter.before(note, clocks.wallMs());
                }
            });
            enter(Stage.LOGGED_ON);
            live = new Live(
                    new Receiver(logon, logonMessage, restart, backend, envelope, observer, clocks.wallMs()),
                    transmitter);
            heardMs = nowMs;
            spokeMs = nowMs;
            flowedMs = nowMs;
            unconfirmedMs = nowMs;
            observer.onNews("has logged on in " + version().beginString + (restart ? ", with its numbers from 1" : ""));
        }
    }

    private int serve(Live session, long nowMs) {
        int written = session.transmitter.pump(clocks.wallMs());
        spokeMs = written > 0 ? nowMs : spokeMs;
        flowedMs = wire.isClogged() ? flowedMs : nowMs;
        if (nowMs - flowedMs >= STALL_TIMEOUT_MS || session.transmitter.backlogBytes() > MAX_BACKLOG_BYTES) {
            disconnect("it does not read what it is sent");
        } else if (session.transmitter.isAskedTooMuch()) {
            disconnect("it has too many ResendRequests waiting");
        } else if (session.receiver.logoutCause() != null) {
            awaitLogout(session, nowMs);
        } else {
            keepAlive(session.receiver, nowMs);
        }
        return written;
    }

    private void awaitLogout(Live session, long nowMs) {
        logoutMs = Math.min(logoutMs, nowMs);
        boolean sent = session.transmitter.hasSentLogout();
        boolean answered = sent && session.receiver.hasFirmLoggedOut();
        boolean awaitsClose =
                answered && deliveredAtLogout > 0 && backend.sequence().sent.hasUnconfirmed();
        if (awaitsClose) {
            wire.endOutput();
        }
        boolean over = sent && ((answered && !awaitsClose) || nowMs - spokeMs >= LOGOUT_REPLY_TIMEOUT_MS);
        if (over || nowMs - logoutMs >= STALL_TIMEOUT_MS) {
            disconnect("logged out");
        }
    }

    private void keepAlive(Receiver receiver, long nowMs) {
        long intervalMs = TimeUnit.SECONDS.toMillis(logon.heartbeatSeconds());
        // What we are not reading is no silence of the firm's.
        heardMs = backend.hasRoom() ? heardMs : nowMs;
        unconfirmedMs = backend.sequence().sent.hasUnconfirmed() ? unconfirmedMs : nowMs;
        // A fifth more allows for the way here.
        long overdueMs = nowMs - heardMs - intervalMs - intervalMs / 5;
        if (overdueMs >= intervalMs) {
            receiver.logOut("No answer to a TestRequest");
        } else if (overdueMs >= 0 && !testing) {
            testing = true;
            receiver.sendAdmin(Type.TEST_REQUEST, new Fields().add(Tag.TEST_REQ_ID, "TEST"));
        } else if (nowMs - unconfirmedMs >= intervalMs) {
            unconfirmedMs = nowMs;
            spokeMs = nowMs;
            receiver.askForConfirmation();
        } else if (nowMs - spokeMs >= intervalMs && backend.isSettled()) {
            spokeMs = nowMs;
            receiver.sendAdmin(Type.HEARTBEAT, new Fields());
        }
    }

    private void refuse(String cause) {
        wire.write(refusal(envelope, cause, clocks.wallMs()));
        disconnect(cause);
    }

    private void enter(Stage next) {
        stage = next;
        stageStartMs = clocks.steadyMs();
    }

    private void end() {
        stage = Stage.ENDED;
        backend.close();
    }
}
