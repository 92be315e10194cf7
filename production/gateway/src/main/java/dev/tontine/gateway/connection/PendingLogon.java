package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.server.login.Account;

/**
 * A valid Logon with a correct password, waiting to be admitted.
 *
 * @param forMarketData whether the Logon asks for a market-data session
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
