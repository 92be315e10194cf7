package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.wire.FixVersion;
import java.util.Set;

/**
 * A gateway's limits, and its options for particular logins.
 *
 * @param venue our CompID
 * @param maxRate the messages per second that are read from a connection
 */
public record Policy(
        String venue,
        int maxSessions,
        int maxRate,
        Set<String> extended,
        Set<String> fillsOnly,
        Set<String> cancelOnDisconnect) {

    public static final String VENUE = "TONTINE";
    public static final int DEFAULT_SESSIONS = 250;
    public static final int DEFAULT_RATE = 5000;

    Dialect dialectOf(String login, FixVersion version) {
        return new Dialect(
                version,
                extended.contains(login),
                false,
                fillsOnly.contains(login),
                cancelOnDisconnect.contains(login));
    }
}
