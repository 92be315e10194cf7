package dev.tontine.transport;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRequestEncoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import io.aeron.security.CredentialsSupplier;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** One client's side of logging in, to the cluster or to a node's archive. */
public final class Handshake implements CredentialsSupplier {
    /** The length of a login request. */
    public static final int REQUEST_LENGTH = Framing.HEADER_LENGTH + LoginRequestEncoder.BLOCK_LENGTH;

    /** The settings that a login file may hold. */
    public static final List<String> LOGIN_FILE_KEYS =
            List.of("members", "login", "secret", "reply-address", "aeron-dir", "drop-copy", "cancel-on-disconnect");

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,23}");
    private static final int MIN_SECRET_LENGTH = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String login;
    private final String secret;
    private final long instance = RANDOM.nextLong();
    private final byte[] request = new byte[REQUEST_LENGTH];
    private final LoginRequestEncoder encoder = new LoginRequestEncoder();

    /** Logs in with no options. */
    public Handshake(String login, String secret) {
        this(login, secret, false, null);
    }

    /** Logs in, asking for drop copy, or for cancel-on-disconnect after a grace period. */
    public Handshake(String login, String secret, boolean dropCopy, @Nullable Duration grace) {
        this.login = login;
        this.secret = secret;
        encoder.wrapAndApplyHeader(new UnsafeBuffer(request), 0, new MessageHeaderEncoder())
                .login(login)
                .instance(instance)
                .graceMs(grace == null ? LoginRequestEncoder.graceMsNullValue() : (int) grace.toMillis())
                .options()
                .dropCopy(dropCopy);
    }

    /** Returns a login's name if it is well formed. */
    public static String checkName(String login) {
        if (!NAME.matcher(login).matches()) {
            throw new IllegalArgumentException("'" + login
                    + "' is not 1 to 24 letters, digits, dots, dashes or underscores, starting with a letter or digit");
        }
        return login;
    }

    /** Returns a secret if it is long enough. */
    public static String checkSecret(String secret) {
        if (secret.length() < MIN_SECRET_LENGTH) {
            throw new IllegalArgumentException("a secret has at least " + MIN_SECRET_LENGTH + " characters");
        }
        return secret;
    }

    /** The number by which the venue knows this client's messages. */
    public long instance() {
        return instance;
    }

    /** From now on, a login is a reconnect, which fails if another client has logged in with this name meanwhile. */
    public void markLoggedIn() {
        encoder.options().reconnect(true);
    }

    @Override
    public byte[] encodedCredentials() {
        return request.clone();
    }

    @Override
    public byte[] onChallenge(byte[] challenge) {
        return Proofs.prove(login, secret, request, challenge);
    }
}
