package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.server.login.Account;

/**
 * A firm whose Logon is sound and whose password is right.
 *
 * @param forMarketData whether it has said that the session is for that
 */
public record PendingLogon(Account account, String secret, Logon logon, Inbound message, boolean forMarketData) {
    /** A login may have one session of each kind. */
    String sessionName() {
        return account.name() + (forMarketData ? " (market data)" : "");
    }

    @Override
    public String toString() {
        return sessionName();
    }
}
