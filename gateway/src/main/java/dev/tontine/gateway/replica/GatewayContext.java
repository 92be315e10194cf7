package dev.tontine.gateway.replica;

import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import dev.tontine.node.login.Account;
import java.util.function.LongSupplier;

/** What a gateway gives each session that it runs through the cluster. */
public interface GatewayContext {
    Standby standby();

    /** It is shared by all the sessions. */
    RequestBuilder requestBuilder();

    Clocks clocks();

    /** Whether the journals have what the other gateways' had, as far as those answer. */
    boolean isUpToDate();

    /** How much of a segment the other gateways have. */
    long lengthHeldOf(Segment segment);

    /** The newest format that the other gateways are known to read. */
    Format peersFormat();

    /** Starts to log in to the cluster, asking for the reports after one. */
    TontineClient connect(Credentials credentials, long after, LongSupplier lastKept, ReportListener listener);

    /**
     * A login whose secret is known to be right.
     *
     * @param cancelsOnDisconnect whether the venue is to cancel its orders as soon as it has no session
     */
    record Credentials(Account account, String secret, boolean cancelsOnDisconnect) {
        @Override
        public String toString() {
            return account.name();
        }
    }
}
