package dev.tontine.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection of an authenticated firm, from its Logon until the cluster's log has recorded its end. */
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
    private final SessionTransport transport;
    private final Clocks clocks;
    private final SessionObserver observer;
    private final Envelope envelope;
    private Stage stage = Stage.OPENING;
    private @Nullable Live live;
    private long stageStartMs;
    private long lastReceivedMs;
    private long lastSentMs;
    private long lastWritableMs;
    private long logoutMs = Long.MAX_VALUE;
    private boolean testRequestPending;

    /** Since when the firm has had unconfirmed fills without being asked to confirm them. */
    private long unconfirmedMs;

    /** The last sequence number written before we read the firm's Logout. A clean close confirms up to here. */
    private int deliveredAtLogout = -1;

    public Session(
            Logon logon,
            Inbound logonMessage,
            Backend backend,
            SessionTransport transport,
            Clocks clocks,
            SessionObserver observer) {
        this.logon = logon;
        this.logonMessage = logonMessage;
        this.backend = backend;
        this.transport = transport;
        this.clocks = clocks;
        this.observer = observer;
        envelope = new Envelope(version(), logonMessage.header().require(Tag.TARGET_COMP_ID), logon.login());
        stageStartMs = clocks.monotonicMs();
    }

    /** The Logout that refuses a Logon. It is outside the session, and changes no sequence number. */
    public static Text refusal(Envelope envelope, String cause, long nowMs) {
        return envelope.encode(MsgType.LOGOUT, 1, nowMs, new Fields().add(Tag.TEXT, cause));
    }

    public FixVersion version() {
        return logon.dialect().version();
    }

    /** Whether the firm's next message may be read now. */
    public boolean isReading() {
        return stage == Stage.LOGGED_ON && backend.hasRoom();
    }

    /** Whether the next poll can wait for a timer, provided that the last poll did no work. */
    public boolean isIdle() {
        return stage == Stage.LOGGED_ON && backend.isIdle();
    }

    /** Whether the session is about to end, so that the firm's next connection should wait and not be refused. */
    public boolean isEnding() {
        return stage.compareTo(Stage.ENDING) >= 0 || (live != null && live.receiver.logoutCause() != null);
    }

    public boolean hasEnded() {
        return stage == Stage.ENDED;
    }

    /** Handles a message. Call it only while the session {@link #isReading}. */
    public void onMessage(Inbound message) {
        lastReceivedMs = clocks.monotonicMs();
        testRequestPending = false;
        Live session = requireNonNull(live);
        session.receiver.onMessage(message, clocks.wallMs());
        if (deliveredAtLogout < 0 && session.receiver.hasFirmLoggedOut()) {
            deliveredAtLogout = session.transmitter.lastDelivered();
        }
    }

    /** Ends the session with a Logout. */
    public void logOut(String cause) {
        if (stage == Stage.LOGGED_ON) {
            requireNonNull(live).receiver.logOut(cause);
        } else if (stage == Stage.OPENING) {
            refuse(cause);
        }
    }

    /** Ends the session without a Logout. */
    public void disconnect(String cause) {
        if (stage.compareTo(Stage.ENDING) >= 0) {
            return;
        }
        int confirmed = transport.wasClosedCleanly() ? Math.max(0, deliveredAtLogout) : 0;
        transport.close();
        String logoutCause = live == null ? null : live.receiver.logoutCause();
        observer.onStatusChange(
                (live == null ? "did not log on: " : "has left: ") + (logoutCause == null ? cause : logoutCause));
        if (live != null && backend.failure() == null) {
            backend.record(Note.end(live.receiver.expected(), false).confirming(confirmed));
            enter(Stage.ENDING);
        } else {
            end();
        }
    }

    /** Ends the session at once, without recording a note. */
    public void abandon() {
        transport.close();
        if (stage != Stage.ENDED) {
            end();
        }
    }

    /** Does the work that is due, and returns the work count. */
    public int poll(long nowMs) {
        if (stage == Stage.ENDED) {
            return 0;
        }
        int work = backend.poll(nowMs);
        String failure = backend.failure();
        if (stage == Stage.ENDING) {
            if (backend.isAllApplied() || failure != null || nowMs - stageStartMs >= ENDING_TIMEOUT_MS) {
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
        boolean reset = logon.resetSeqNumFlag() || sequence.resetsAt(logon.msgSeqNum(), backend.isVenueClosed());
        int nextOutbound = reset ? 1 : sequence.sent.next();
        if (!reset && logon.msgSeqNum() < sequence.nextInbound()) {
            refuse(Receiver.tooLow(sequence.nextInbound(), logon.msgSeqNum()));
        } else if (logon.nextExpected() > nextOutbound) {
            refuse("NextExpectedMsgSeqNum too high, expecting at most " + nextOutbound + " but received "
                    + logon.nextExpected());
        } else if (!reset && before != null && before.version() != version()) {
            refuse("This session is " + before.version().beginString + " until its numbers are reset");
        } else {
            Transmitter transmitter = new Transmitter(backend, envelope, transport);
            sequence.watch(note -> {
                if (stage == Stage.LOGGED_ON) {
                    transmitter.beforeNote(note, clocks.wallMs());
                }
            });
            enter(Stage.LOGGED_ON);
            live = new Live(
                    new Receiver(logon, logonMessage, reset, backend, envelope, observer, clocks.wallMs()),
                    transmitter);
            lastReceivedMs = nowMs;
            lastSentMs = nowMs;
            lastWritableMs = nowMs;
            unconfirmedMs = nowMs;
            observer.onStatusChange(
                    "has logged on in " + version().beginString + (reset ? ", with its numbers from 1" : ""));
        }
    }

    private int serve(Live session, long nowMs) {
        int written = session.transmitter.pump(clocks.wallMs());
        lastSentMs = written > 0 ? nowMs : lastSentMs;
        lastWritableMs = transport.isBackPressured() ? lastWritableMs : nowMs;
        if (nowMs - lastWritableMs >= STALL_TIMEOUT_MS || session.transmitter.backlogBytes() > MAX_BACKLOG_BYTES) {
            disconnect("it does not read what it is sent");
        } else if (session.transmitter.hasTooManyResendRequests()) {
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
            transport.endOutput();
        }
        boolean over = sent && ((answered && !awaitsClose) || nowMs - lastSentMs >= LOGOUT_REPLY_TIMEOUT_MS);
        if (over || nowMs - logoutMs >= STALL_TIMEOUT_MS) {
            disconnect("logged out");
        }
    }

    private void keepAlive(Receiver receiver, long nowMs) {
        long intervalMs = TimeUnit.SECONDS.toMillis(logon.heartbeatSeconds());
        // While we are not reading, the firm does not count as silent.
        lastReceivedMs = backend.hasRoom() ? lastReceivedMs : nowMs;
        unconfirmedMs = backend.sequence().sent.hasUnconfirmed() ? unconfirmedMs : nowMs;
        // A fifth of the interval is allowed for transmission time.
        long overdueMs = nowMs - lastReceivedMs - intervalMs - intervalMs / 5;
        if (overdueMs >= intervalMs) {
            receiver.logOut("No answer to a TestRequest");
        } else if (overdueMs >= 0 && !testRequestPending) {
            testRequestPending = true;
            receiver.sendAdmin(MsgType.TEST_REQUEST, new Fields().add(Tag.TEST_REQ_ID, "TEST"));
        } else if (nowMs - unconfirmedMs >= intervalMs) {
            unconfirmedMs = nowMs;
            lastSentMs = nowMs;
            receiver.askForConfirmation();
        } else if (nowMs - lastSentMs >= intervalMs && backend.isAllApplied()) {
            lastSentMs = nowMs;
            receiver.sendAdmin(MsgType.HEARTBEAT, new Fields());
        }
    }

    private void refuse(String cause) {
        transport.write(refusal(envelope, cause, clocks.wallMs()));
        disconnect(cause);
    }

    private void enter(Stage next) {
        stage = next;
        stageStartMs = clocks.monotonicMs();
    }

    private void end() {
        stage = Stage.ENDED;
        backend.close();
    }
}
