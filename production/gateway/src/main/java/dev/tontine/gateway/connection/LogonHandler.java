package dev.tontine.gateway.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.session.SessionObserver;
import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Parser;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.RateLimitedLog;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.Account;
import dev.tontine.transport.Proofs;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Authenticates Logons and admits sessions. It never logs an unrecognised value, which could be a password. */
public final class LogonHandler {
    private static final String MARKET_DATA = "MD";
    private static final int MAX_NAME_LENGTH = 24;

    final Policy policy;
    final Clocks clocks;
    final Counters counters;
    final Parser parser = new Parser();

    private final Function<String, Optional<Account>> accounts;
    private final Function<PendingLogon, Backend> backends;
    private final Lockouts lockouts = new Lockouts();
    private final Map<String, Session> sessions = new HashMap<>();
    private final RateLimitedLog refusals;

    public LogonHandler(
            Policy policy,
            Function<String, Optional<Account>> accounts,
            Function<PendingLogon, Backend> backends,
            Clocks clocks,
            Counters counters) {
        this.policy = policy;
        this.accounts = accounts;
        this.backends = backends;
        this.clocks = clocks;
        this.counters = counters;
        refusals = new RateLimitedLog(() -> TimeUnit.MILLISECONDS.toNanos(clocks.monotonicMs()));
    }

    /** Checks a connection's first message. Returns null if it has refused the connection. */
    @Nullable
    PendingLogon authenticate(Text frame, Connection connection) {
        String text = frame.toString();
        FixVersion version = FixVersion.of(text.substring("8=".length(), text.indexOf(Fields.SOH)));
        Inbound message = version == null ? null : parser.parse(version, frame);
        if (version == null || message == null || !isLogonToUs(message)) {
            refuse(
                    connection,
                    "its first message is no FIX 4.2 or 4.4 Logon to " + policy.venue()
                            + " with its sender as Username");
            return null;
        }
        String login = message.header().require(Tag.SENDER_COMP_ID);
        Optional<Account> account = accounts.apply(login);
        try {
            String secret = checkPassword(message, account, connection.host());
            Logon logon = Logon.of(message, policy.dialectOf(login, version), clocks.wallMs());
            boolean forMarketData = message.header().is(Tag.TARGET_SUB_ID, MARKET_DATA);
            return new PendingLogon(account.orElseThrow(), secret, logon, message.copy(), forMarketData);
        } catch (Malformed fault) {
            String cause = fault.getMessage() + (fault.tag == Malformed.NO_TAG ? "" : " (tag " + fault.tag + ")");
            connection.write(Session.refusal(new Envelope(version, policy.venue(), login), cause, clocks.wallMs()));
            refuse(connection, account.map(known -> known.name() + ": ").orElse("") + cause);
            return null;
        }
    }

    /** Starts a session. Returns null if it has refused the connection, or the login's previous session is still ending. */
    @Nullable
    Session admit(PendingLogon pending, Connection connection) {
        sessions.values().removeIf(Session::hasEnded);
        String name = pending.sessionName();
        Session before = sessions.get(name);
        if (before != null) {
            if (!before.isEnding()) {
                refuse(connection, name + " is logged on here already");
            }
            return null;
        } else if (sessions.size() >= policy.maxSessions()) {
            Envelope envelope = new Envelope(
                    pending.logon().dialect().version(),
                    policy.venue(),
                    pending.logon().login());
            connection.write(
                    Session.refusal(envelope, "This gateway has no room for another session", clocks.wallMs()));
            refuse(connection, name + ": there are " + sessions.size() + " sessions already");
            return null;
        }
        counters.add(Counters.Count.LOGONS);

        Session session = new Session(
                pending.logon(),
                pending.message(),
                backends.apply(pending),
                connection,
                clocks,
                observerOf(name + " at " + connection.host()));
        sessions.put(name, session);
        return session;
    }

    /** Ends a connection that has no session.  */
    void refuse(Connection connection, String cause) {
        connection.close();
        counters.add(Counters.Count.FAILED_LOGONS);
        refusals.warn("refused " + connection.host() + ": " + cause);
    }

    private SessionObserver observerOf(String session) {
        return new SessionObserver() {
            @Override
            public void onStatusChange(String status) {
                ServerLog.info(session + " " + status);
            }

            @Override
            public void onRejectedByFirm(String description) {
                counters.add(Counters.Count.REJECTS_RECEIVED);
                refusals.warn(session + " has rejected a message of ours: " + description);
            }
        };
    }

    private boolean isLogonToUs(Inbound message) {
        String sender = message.header().get(Tag.SENDER_COMP_ID, "");
        return message.type().equals(MsgType.LOGON)
                && message.header().is(Tag.TARGET_COMP_ID, policy.venue())
                && !sender.isEmpty()
                && sender.length() <= MAX_NAME_LENGTH
                && message.body().get(Tag.USERNAME, sender).equals(sender);
    }

    private String checkPassword(Inbound message, Optional<Account> account, String host) {
        String login = message.header().require(Tag.SENDER_COMP_ID);
        long nowMs = clocks.monotonicMs();
        if (!message.body().has(Tag.PASSWORD)) {
            throw refusal("A Logon needs Username (553) and Password (554)");
        }
        if (lockouts.isLocked(host, login, nowMs)) {
            throw refusal("Too many failed logons: wait 10 seconds");
        }
        // The secret is UTF-8 on the wire.
        String secret = new String(message.body().require(Tag.PASSWORD).getBytes(ISO_8859_1), UTF_8);
        // An unknown login takes as long to check as a known one, and gets the same answer.
        byte[] given = Proofs.verifier(login, secret);
        if (account.filter(known -> MessageDigest.isEqual(given, HexFormat.of().parseHex(known.verifier())))
                .isEmpty()) {
            lockouts.onFailure(host, login, nowMs);
            throw refusal("The Username or Password is wrong");
        }
        lockouts.onSuccess(host, login);
        LoginRole role = account.orElseThrow().role();
        if (role != LoginRole.TRADER && role != LoginRole.DROP_COPY) {
            throw refusal("Only a trader or a drop copy may use FIX");
        }
        return secret;
    }

    private static Malformed refusal(String text) {
        return new Malformed(Malformed.BAD_VALUE, Malformed.NO_TAG, text);
    }
}
