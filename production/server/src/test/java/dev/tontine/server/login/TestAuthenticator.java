package dev.tontine.server.login;

import dev.tontine.schema.session.LoginRole;
import io.aeron.security.Authenticator;
import io.aeron.security.CredentialsSupplier;
import io.aeron.security.SessionProxy;
import java.util.Optional;

/** Takes credentials through the real challenge and response, with no network. */
public final class TestAuthenticator implements SessionProxy {
    public static final String SECRET = "a secret for tests only";

    private byte[] challenge;
    private byte[] principal;

    private TestAuthenticator() {}

    public static Account account(String name, LoginRole role, String firm) {
        return Account.withSecret(name, role, firm, SECRET);
    }

    /** The principal that a node would log, or empty if it would refuse. */
    public static Optional<byte[]> enter(Account account, CredentialsSupplier credentials) {
        Authenticator authenticator = new ChallengeAuthenticator(
                name -> Optional.of(account).filter(known -> known.name().equals(name)), (session, role) -> true);
        TestAuthenticator session = new TestAuthenticator();
        authenticator.onConnectRequest(session.sessionId(), credentials.encodedCredentials(), 0);
        authenticator.onConnectedSession(session, 0);
        if (session.challenge != null) {
            authenticator.onChallengeResponse(session.sessionId(), credentials.onChallenge(session.challenge), 0);
            authenticator.onChallengedSession(session, 0);
        }
        return Optional.ofNullable(session.principal);
    }

    @Override
    public long sessionId() {
        return 1;
    }

    @Override
    public boolean challenge(byte[] encodedChallenge) {
        challenge = encodedChallenge;
        return true;
    }

    @Override
    public boolean authenticate(byte[] encodedPrincipal) {
        principal = encodedPrincipal;
        return true;
    }

    @Override
    public void reject() {
        principal = null;
    }
}
