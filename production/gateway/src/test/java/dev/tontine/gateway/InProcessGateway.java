package dev.tontine.gateway;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.LogonHandler;
import dev.tontine.gateway.connection.PendingLogon;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.replica.ClusterBackend;
import dev.tontine.gateway.replica.GatewayContext;
import dev.tontine.gateway.replica.Standby;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.server.login.Account;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.agrona.concurrent.SystemNanoClock;

/** A gateway with no threads, sockets or peers of its own. */
public abstract class InProcessGateway implements GatewayContext {
    protected final Counters counters = new Counters();
    protected final Journals journals;
    protected final Connections connections;

    private final RequestBuilder requestBuilder = new RequestBuilder();
    private final Standby standby;
    private final Clocks clocks;

    protected InProcessGateway(Storage storage, Policy policy, Function<String, Optional<Account>> accounts) {
        journals = storage.journals();
        clocks = storage.clocks();
        standby = new Standby(storage, accounts, () -> {});
        connections = new Connections(new LogonHandler(policy, accounts, this::backendOf, clocks, counters));
    }

    protected static Journals open(Path directory) {
        try {
            return Journals.open(directory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected abstract TontineClient connect(ClientConfig config, ReportListener listener);

    public int poll() {
        return standby.poll() + connections.poll();
    }

    @Override
    public Standby standby() {
        return standby;
    }

    @Override
    public RequestBuilder requestBuilder() {
        return requestBuilder;
    }

    @Override
    public Clocks clocks() {
        return clocks;
    }

    @Override
    public TontineClient connect(Credentials credentials, long after, LongSupplier kept, ReportListener listener) {
        Host host = new Host(null, kept, SystemNanoClock.INSTANCE);
        return connect(credentials.clientConfig("127.0.0.1:1", after, host), listener);
    }

    private Backend backendOf(PendingLogon pending) {
        return new ClusterBackend(
                this, Credentials.of(pending.account(), pending.secret(), pending.logon()), pending.logon());
    }
}
