package dev.tontine.local;

import dev.tontine.input.InputException;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;

/** The credentials that a firm gives in its FIX Logon. */
public record FixLogin(String name, String password) {
    /** Reads the credentials of one of a local cluster's logins. */
    public static FixLogin of(LocalCluster cluster, String name) {
        Settings file = Settings.read(cluster.loginFile(name), Handshake.LOGIN_FILE_KEYS, InputException::new);
        return new FixLogin(name, file.require("secret", Handshake::checkSecret));
    }

    /** Adds a trader login to a local cluster, and returns its credentials. */
    public static FixLogin addTrader(LocalCluster cluster, String name, String firm) {
        cluster.addLogin(name, LoginRole.TRADER, firm);
        return of(cluster, name);
    }

    @Override
    public String toString() {
        return name;
    }
}
