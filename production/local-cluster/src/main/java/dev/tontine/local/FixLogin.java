package dev.tontine.local;

import dev.tontine.input.InputException;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;

/** What a firm gives in its Logon. */
public record FixLogin(String name, String password) {
    /** That of a local cluster's login. */
    public static FixLogin of(LocalCluster cluster, String name) {
        Settings file = Settings.read(cluster.loginFile(name), Handshake.LOGIN_FILE_KEYS, InputException::new);
        return new FixLogin(name, file.require("secret", Handshake::checkSecret));
    }

    /** Adds a trader to a local cluster. */
    public static FixLogin addTrader(LocalCluster cluster, String name, String firm) {
        cluster.addLogin(name, LoginRole.TRADER, firm);
        return of(cluster, name);
    }

    @Override
    public String toString() {
        return name;
    }
}
