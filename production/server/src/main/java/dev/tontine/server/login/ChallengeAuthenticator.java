package dev.tontine.server.login;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRequestDecoder;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.server.RateLimitedLog;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Proofs;
import io.aeron.security.Authenticator;
import io.aeron.security.SessionProxy;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Challenge-response authentication. A session that answers correctly gets a principal, which holds no secret. */
public final class ChallengeAuthenticator implements Authenticator {
    private static final int MAX_ATTEMPTS = 1024;

    @FunctionalInterface
    public interface Admission {
        boolean admits(long sessionId, LoginRole role);
    }

    private static final class Attempt {
        final byte[] request;
        final byte[] challenge = new byte[Proofs.LENGTH];
        boolean answered;
        byte @Nullable [] principal;

        Attempt(byte[] request) {
            this.request = request;
        }
    }

    private final Function<String, Optional<Account>> accounts;
    private final Admission admission;
    private final RateLimitedLog refusals = new RateLimitedLog(System::nanoTime);
    private final SecureRandom random = new SecureRandom();
    // Aeron does not say when it abandons a session, so the oldest attempts are evicted.
    private final Map<Long, Attempt> attempts = new LinkedHashMap<>();

    /** An instance must be used by one thread only. */
    public ChallengeAuthenticator(Function<String, Optional<Account>> accounts, Admission admission) {
        this.accounts = accounts;
        this.admission = admission;
    }

    @Override
    public void onConnectRequest(long sessionId, byte[] credentials, long nowMs) {
        attempts.remove(sessionId);
        boolean wellFormed = credentials.length == Handshake.REQUEST_LENGTH
                && Framing.holds(
                        new UnsafeBuffer(credentials),
                        0,
                        credentials.length,
                        LoginRequestDecoder.TEMPLATE_ID,
                        LoginRequestDecoder.BLOCK_LENGTH);
        if (wellFormed) {
            if (attempts.size() == MAX_ATTEMPTS) {
                attempts.remove(attempts.keySet().iterator().next());
            }
            Attempt attempt = new Attempt(credentials);
            random.nextBytes(attempt.challenge);
            attempts.put(sessionId, attempt);
        }
    }

    @Override
    public void onConnectedSession(SessionProxy session, long nowMs) {
        Attempt attempt = attempts.get(session.sessionId());
        if (attempt == null) {
            session.reject();
        } else {
            // An unknown name is challenged too, so that names cannot be probed for.
            session.challenge(attempt.challenge);
        }
    }

    @Override
    public void onChallengeResponse(long sessionId, byte[] proof, long nowMs) {
        Attempt attempt = attempts.get(sessionId);
        if (attempt == null || attempt.answered) {
            return;
        }
        attempt.answered = true;
        LoginRequestDecoder request = new LoginRequestDecoder()
                .wrapAndApplyHeader(new UnsafeBuffer(attempt.request), 0, new MessageHeaderDecoder());
        Optional<Account> named = accounts.apply(request.login());
        Optional<Account> proven = named.filter(account ->
                Proofs.isValid(HexFormat.of().parseHex(account.verifier()), attempt.request, attempt.challenge, proof));
        attempt.principal = proven.filter(
                        account -> admission.admits(sessionId, account.role()) && Principals.allows(account, request))
                .map(account -> Principals.encode(account, request))
                .orElse(null);
        if (attempt.principal == null) {
            // An unknown name is not logged: it could be a secret, typed in the wrong place.
            String cause = proven.isEmpty() ? ": its secret is wrong" : ": its role does not allow what it asked for";
            refusals.warn("refused "
                    + named.map(account -> "login " + account.name() + cause)
                            .orElse("a login that is not in the file of logins"));
        }
    }

    @Override
    public void onChallengedSession(SessionProxy session, long nowMs) {
        Attempt attempt = attempts.get(session.sessionId());
        if (attempt != null && !attempt.answered) {
            return;
        }
        if (attempt == null || attempt.principal == null) {
            session.reject();
        } else if (!session.authenticate(attempt.principal)) {
            return;
        }
        attempts.remove(session.sessionId());
    }
}
