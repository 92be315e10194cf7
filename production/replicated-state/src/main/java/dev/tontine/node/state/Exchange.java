package dev.tontine.node.state;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InquiryDecoder;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.LogoutDecoder;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.PrincipalDecoder;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.schema.session.ResendDecoder;
import dev.tontine.schema.text.Name;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The whole replicated state, which only the entries of the cluster's log change. Give it each entry in order, with that
 * entry's timestamp. It sends nothing itself, but keeps each login's reports for an {@link EgressSession}.
 */
public final class Exchange {
    /** The format of the log and of snapshots: the session protocol, who sees what, and {@link Limits#STANDARD}. */
    public static final int FORMAT_VERSION = 1;

    /** The rules version that every release supports. */
    public static final int FIRST_RULES_VERSION = 1;

    // Agreement timers have ids below this, clear of the snapshot mark's id and of the ids that are times.
    private static final long AGREEMENT_TIMER_BASE = -1000;

    private static final int INSTANCE_OFFSET = Framing.HEADER_LENGTH + RequestsDecoder.instanceEncodingOffset();
    private static final Set<LoginRole> CLIENT_ROLES = EnumSet.range(LoginRole.TRADER, LoginRole.DROP_COPY);

    private final Logins logins;
    private final EventRouter router;
    private final Dispatcher dispatcher;
    private final RequestReader requests;
    private final Disconnects disconnects;
    private final ExchangeObserver observer;
    private long nowNs;

    /** Makes a new venue. */
    public Exchange(Limits limits, ExchangeObserver observer) {
        this(new Logins(limits), observer);
    }

    Exchange(Logins logins, ExchangeObserver observer) {
        this(logins, new EventRouter(logins, observer), Engine::new, observer);
    }

    Exchange(Logins logins, EventRouter router, Function<MessageSink, Engine> engine, ExchangeObserver observer) {
        this.logins = logins;
        this.router = router;
        this.observer = observer;
        dispatcher = new Dispatcher(engine.apply(router), logins, router, observer);
        requests = new RequestReader(logins.limits, dispatcher);
        disconnects = new Disconnects(logins, dispatcher);
    }

    /** The engine, to read from or to give a market listener. A command applied to it directly breaks replication. */
    public Engine engine() {
        return dispatcher.engine;
    }

    /** The latest time in the log. Unlike the log's own times, it never goes back. */
    public long timeNs() {
        return nowNs;
    }

    /** How many logins have a session. */
    public int connectedLogins() {
        return logins.connected();
    }

    /** The next time at which something is due even if no message comes, or {@link Long#MAX_VALUE}. */
    public long nextWakeNs() {
        return Math.min(dispatcher.engine.nextScheduledTimeNs(), disconnects.nextDueNs());
    }

    /** The latest rules version that every member is known to support, and that an operator may therefore activate. */
    public int agreedRulesVersion() {
        return dispatcher.rulesGate.agreed();
    }

    /** The id of the timer entry with which a leader records that every member supports a rules version. */
    public static long agreementTimerId(int rulesVersion) {
        return AGREEMENT_TIMER_BASE - rulesVersion;
    }

    /**
     * Applies the entry that opens a term. The log's first leader starts the venue under its own latest rules version.
     *
     * @throws UnknownRulesException if this release does not support that version
     */
    public void onNewTerm(long timeNs, int leadersRulesVersion) {
        if (nowNs == 0 && engine().eventCount() == 0) {
            if (leadersRulesVersion > Engine.RULES_VERSION) {
                throw new UnknownRulesException(leadersRulesVersion);
            }
            engine().startUnder(leadersRulesVersion);
        }
        dispatcher.rulesGate.agreeOn(FIRST_RULES_VERSION);
        disconnects.onNewTerm(Math.max(nowNs, timeNs));
        onTimer(timeNs);
    }

    /** Applies a timer entry. */
    public void onTimer(long id, long timeNs) {
        if (id < AGREEMENT_TIMER_BASE) {
            dispatcher.rulesGate.agreeOn((int) (AGREEMENT_TIMER_BASE - id));
        }
        onTimer(timeNs);
    }

    /** Advances the time, and runs whatever is due. A call that is early, late or repeated does no harm. */
    public void onTimer(long timeNs) {
        nowNs = Math.max(nowNs, timeNs);
        dispatcher.runSchedule(nowNs);
        disconnects.cancelDue(nowNs);
    }

    /**
     * Applies the opening of a session for a {@code Principal}. The session takes over the login from any other session,
     * unless it is a reconnect by a client that has since been displaced.
     */
    public void onSessionOpen(long sessionId, long timeNs, byte[] encodedPrincipal) {
        onTimer(timeNs);
        UnsafeBuffer bytes = new UnsafeBuffer(encodedPrincipal);
        if (!Framing.holds(bytes, 0, bytes.capacity(), PrincipalDecoder.TEMPLATE_ID, PrincipalDecoder.BLOCK_LENGTH)) {
            return;
        }
        PrincipalDecoder principal = new PrincipalDecoder().wrapAndApplyHeader(bytes, 0, new MessageHeaderDecoder());
        Name firm = Name.of(principal.firm());
        Login login = logins.find(principal.login(), principal.role(), firm);
        if (principal.options().reconnect() && (login == null || login.instance != principal.instance())) {
            return;
        }
        if (login != null) {
            admit(login, sessionId, principal);
        } else if (!logins.isFull() && CLIENT_ROLES.contains(principal.role())) {
            admit(logins.add(principal.login(), principal.role(), firm), sessionId, principal);
            if (principal.role() == LoginRole.TRADER) {
                dispatcher.declareFirm(firm, nowNs);
            }
            logins.trim();
        }
    }

    /** Applies the closing of a session, whatever the reason. */
    public void onSessionClose(long sessionId, long timeNs) {
        onTimer(timeNs);
        Login login = logins.ofSession(sessionId);
        if (login != null) {
            disconnect(login);
        }
    }

    /**
     * Applies a session's message. Any bytes are safe.
     *
     * @throws UnknownRulesException if it activates rules that the other members support and this release does not
     */
    public void onMessage(long sessionId, long timeNs, DirectBuffer message, int offset, int length) {
        onTimer(timeNs);
        Login login = logins.ofSession(sessionId);
        if (login != null
                && Framing.holds(message, offset, length, InquiryDecoder.TEMPLATE_ID, InquiryDecoder.BLOCK_LENGTH)) {
            onInquiry(login, new InquiryDecoder().wrapAndApplyHeader(message, offset, new MessageHeaderDecoder()));
        }
        if (login == null || isForged(login, message, offset, length)) {
            return;
        }
        if (Framing.holds(message, offset, length, RequestsDecoder.TEMPLATE_ID, RequestsDecoder.BLOCK_LENGTH)) {
            requests.read(login, nowNs, message, offset, length);
        } else if (Framing.holds(message, offset, length, ResendDecoder.TEMPLATE_ID, ResendDecoder.BLOCK_LENGTH)) {
            login.history.acknowledge(new ResendDecoder()
                    .wrapAndApplyHeader(message, offset, new MessageHeaderDecoder())
                    .lastReportSeen());
            login.resendRequests++;
        } else if (Framing.holds(message, offset, length, LogoutDecoder.TEMPLATE_ID, LogoutDecoder.BLOCK_LENGTH)) {
            logOut(login, new LogoutDecoder().wrapAndApplyHeader(message, offset, new MessageHeaderDecoder()));
        } else {
            boolean cutShort = length < Framing.HEADER_LENGTH || length < Framing.messageLength(message, offset);
            dispatcher.reject(login, cutShort ? RejectDetail.TRUNCATED : RejectDetail.UNKNOWN_MESSAGE, nowNs);
        }
    }

    /** Creates the sender of an open session's reports, which starts after the last report that the login acknowledged. */
    public EgressSession newEgressSession(long sessionId, EgressSession.Wire wire) {
        return new EgressSession(this, logins, sessionId, wire);
    }

    /**
     * Writes the whole state, for an {@link ExchangeRestorer} to read.
     *
     * @param parts receives parts of at most 33 KB, each of which must be given to the restorer separately
     * @return the engine's state hash
     */
    public long snapshot(MessageSink parts) {
        return new SnapshotWriter(parts)
                .write(nowNs, disconnects.termStartNs(), agreedRulesVersion(), logins, dispatcher.engine);
    }

    void restoreTerm(long timeNs, long termStartNs, int agreedRulesVersion) {
        dispatcher.rulesGate.agreeOn(agreedRulesVersion);
        nowNs = timeNs;
        disconnects.onNewTerm(termStartNs);
    }

    // Aeron accepts a message for any open session from anyone, and its session ids are easy to guess.
    private static boolean isForged(Login login, DirectBuffer message, int offset, int length) {
        return length >= INSTANCE_OFFSET + Long.BYTES
                && Framing.isSessionMessage(message, offset)
                && message.getLong(offset + INSTANCE_OFFSET, Framing.ORDER) != login.instance;
    }

    /** Under rules 1 an inquiry changes no replicated state, since a 0.1.0 member ignores it. */
    private void onInquiry(Login requester, InquiryDecoder inquiry) {
        if (inquiry.notInstance() != ~requester.instance) {
            return;
        }
        requester.inquiry = inquiry.id();
        requester.wantsAllInstruments = inquiry.allInstruments() != 0;
        Login ended = logins.ofSession(inquiry.sessionToEnd());
        if (ended != null && requester.role == LoginRole.OPERATOR && engine().rulesVersion() > FIRST_RULES_VERSION) {
            observer.onSession(ended.sessionId, SessionChange.ENDED_BY_AN_OPERATOR);
            ended.endedSession = ended.sessionId;
            // Keeps the disconnected client from coming back as a mere reconnect.
            ended.instance++;
            disconnect(ended);
        }
    }

    private void admit(Login login, long sessionId, PrincipalDecoder principal) {
        if (login.instance != principal.instance()) {
            login.throughGateway = false;
            if (login.sessionId != Login.NO_SESSION) {
                observer.onSession(login.sessionId, SessionChange.TAKEN_OVER);
            }
        }
        observer.onSession(sessionId, SessionChange.LOGGED_IN);
        stampSession(login);
        login.instance = principal.instance();
        login.graceMs = principal.graceMs();
        login.dropCopy = principal.options().dropCopy() && login.role == LoginRole.OPERATOR;
        login.mustResend = false;
        logins.bind(login, sessionId);
        disconnects.onConnected(login);
        router.regroup();
    }

    private void logOut(Login login, LogoutDecoder logout) {
        observer.onSession(login.sessionId, SessionChange.LOGGED_OUT);
        login.history.acknowledge(logout.lastReportSeen());
        login.history.dropAcknowledgedBeyond(logins.limits.keptBlocks());
        login.dropCopy = false;
        router.regroup();
        disconnect(login);
    }

    private void disconnect(Login login) {
        stampSession(login);
        logins.bind(login, Login.NO_SESSION);
        disconnects.onDisconnected(login, nowNs);
    }

    private void stampSession(Login login) {
        login.sinceNs = nowNs;
        login.replicatedSinceNs = engine().rulesVersion() > FIRST_RULES_VERSION ? nowNs : 0;
    }
}
