package dev.tontine.server.login;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Proofs;
import java.security.SecureRandom;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;

/**
 * A login's entry in the accounts file.
 *
 * @param firm the firm that the login is confined to, or empty
 * @param verifier the value against which a proof of the login's secret is checked, in hexadecimal
 */
public record Account(String name, LoginRole role, String firm, String verifier) {
    /** The roles that a login can be given. */
    public static final List<LoginRole> ROLES = List.copyOf(EnumSet.range(LoginRole.TRADER, LoginRole.BACKUP));

    /** The name under which nodes log in to each other's archives. No other login can have it. */
    public static final String NODE = "(node)";

    private static final int SECRET_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    public Account {
        if (role != LoginRole.NODE) {
            Handshake.checkName(name);
        }
        if (!firm.matches("[!-~&&[^#]][!-~]{0,15}|") || firm.equals("-")) {
            throw new IllegalArgumentException("the firm '" + firm + "' is not 1 to 16 ASCII characters with no space");
        }
        if (role == LoginRole.TRADER && firm.isEmpty()) {
            throw new IllegalArgumentException("a trader needs a firm");
        }
        if (role != LoginRole.TRADER && role != LoginRole.DROP_COPY && !firm.isEmpty()) {
            throw new IllegalArgumentException("only a trader or a drop copy has a firm");
        }
        if (!verifier.matches("[0-9a-fA-F]{64}")) {
            throw new IllegalArgumentException("the verifier is not 64 hexadecimal digits");
        }
    }

    /** An account whose verifier is derived from a secret. */
    public static Account withSecret(String name, LoginRole role, String firm, String secret) {
        return new Account(name, role, firm, HexFormat.of().formatHex(Proofs.verifier(name, secret)));
    }

    /** Makes a secret of 192 random bits. */
    public static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
