package dev.tontine.gateway.replica;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.util.HexFormat;

/** Identifies a journal's session. The same name with another role or firm is another login, with its own reports. */
public record SessionName(String login, LoginRole role, String firm) {
    public static SessionName of(Account account) {
        return new SessionName(account.name(), account.role(), account.firm());
    }

    /** The login in a {@link #key}. */
    static String loginIn(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    /** The prefix of the journal's file names. */
    public String key() {
        return login + "." + HexFormat.of().toHexDigits((role.name() + " " + firm).hashCode());
    }
}
