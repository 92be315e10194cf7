package dev.tontine.gateway.replica;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.util.HexFormat;

/** Whose session a journal is. A name with another role or firm is another login, with reports of its own. */
public record SessionName(String login, LoginRole role, String firm) {
    public static SessionName of(Account account) {
        return new SessionName(account.name(), account.role(), account.firm());
    }

    /** The login in a {@link #key}. */
    static String loginIn(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    /** What names its journal. */
    public String key() {
        return login + "." + HexFormat.of().toHexDigits((role.name() + " " + firm).hashCode());
    }
}
