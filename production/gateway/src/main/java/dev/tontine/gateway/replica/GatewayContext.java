package dev.tontine.gateway.replica;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Logon;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.time.Duration;
import java.util.function.LongSupplier;

/** What a gateway provides to each {@link ClusterBackend}. */
public interface GatewayContext {
    Standby standby();

    /** The builder that all sessions share. */
    RequestBuilder requestBuilder();

    Clocks clocks();

    /** Whether the journals have caught up with those of every reachable peer. */
    boolean isUpToDate();

    /** How many bytes of a segment every live peer has. */
    long lengthHeldOf(Segment segment);

    /** The newest format that the other gateways are known to read. */
    Format peersFormat();

    /** Starts to log in to the cluster, asking for the reports after number {@code after}. */
    TontineClient connect(Credentials credentials, long after, LongSupplier lastKept, ReportListener listener);

    /**
     * A login whose secret has been verified.
     *
     * @param cancelsOnDisconnect whether the venue cancels the login's orders as soon as its session ends
     */
    record Credentials(Account account, String secret, boolean cancelsOnDisconnect) {
        public static Credentials of(Account account, String secret, Logon logon) {
            return new Credentials(
                    account, secret, logon.dialect().cancelsOnDisconnect() && account.role() == LoginRole.TRADER);
        }

        /** The config of a client that asks for the reports after number {@code after}. */
        public ClientConfig clientConfig(String members, long after, Host host) {
            ClientConfig config = ClientConfig.of(members, account.name(), secret)
                    .withReportsAfter(after)
                    .withHost(host);
            return cancelsOnDisconnect ? config.withCancelOnDisconnect(Duration.ZERO) : config;
        }

        @Override
        public String toString() {
            return account.name();
        }
    }
}
