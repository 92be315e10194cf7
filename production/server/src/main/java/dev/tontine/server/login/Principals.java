package dev.tontine.server.login;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRequestDecoder;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.PrincipalDecoder;
import dev.tontine.schema.session.PrincipalEncoder;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Encodes and reads the {@code Principal} that the log keeps for a session. */
public final class Principals {
    private static final int LENGTH = Framing.HEADER_LENGTH + PrincipalEncoder.BLOCK_LENGTH;

    private Principals() {}

    /** Whether a login's role allows the options that it asks for. */
    static boolean allows(Account account, LoginRequestDecoder request) {
        LoginRole role = account.role();
        boolean dropCopyAllowed = role == LoginRole.OPERATOR || role == LoginRole.DROP_COPY;
        boolean graceAllowed = request.graceMs() == LoginRequestDecoder.graceMsNullValue()
                || (role == LoginRole.TRADER && request.graceMs() >= 0);
        return graceAllowed && (dropCopyAllowed || !request.options().dropCopy());
    }

    static byte[] encode(Account account, LoginRequestDecoder request) {
        byte[] principal = new byte[LENGTH];
        new PrincipalEncoder()
                .wrapAndApplyHeader(new UnsafeBuffer(principal), 0, new MessageHeaderEncoder())
                .login(account.name())
                .firm(account.firm())
                .instance(request.instance())
                .graceMs(request.graceMs())
                .role(account.role())
                .options()
                .reconnect(request.options().reconnect())
                .dropCopy(request.options().dropCopy());
        return principal;
    }

    /** The role in a principal, or {@code NULL_VAL} if the bytes are not a Tontine principal. */
    public static LoginRole roleOf(byte @Nullable [] principal) {
        if (principal == null || principal.length != LENGTH) {
            return LoginRole.NULL_VAL;
        }
        return LoginRole.get(principal[Framing.HEADER_LENGTH + PrincipalDecoder.roleEncodingOffset()]);
    }
}
