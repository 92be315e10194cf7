package dev.tontine.gateway.simulation;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.LogonHandler;
import dev.tontine.gateway.connection.PendingLogon;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.ClusterBackend;
import dev.tontine.gateway.replica.GatewayContext;
import dev.tontine.gateway.replica.Standby;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.wire.Text;
import io.netty.channel.Channel;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** This build's gateway. No other class of the simulation names one of the gateway's. */
final class CurrentGateway implements SimulatedGateway, GatewayContext, Clocks {
    // So few that orders go to disk, and local checkpoints are taken, in every run.
    private static final int ORDERS_ON_HEAP = 12;
    private static final Storage.Cadence CHECKPOINTS = new Storage.Cadence(2000, 8);

    private final Context context;
    private final Counters counters = new Counters();
    private final Journals journals;
    private final Standby standby;
    private final RequestBuilder requestBuilder = new RequestBuilder();
    private final Connections connections;

    CurrentGateway(Context context) throws IOException {
        this.context = context;
        journals = Journals.open(context.directory());
        Storage storage = new Storage(journals, new HeapBudget(ORDERS_ON_HEAP), this, CHECKPOINTS, Runnable::run);
        standby = new Standby(storage, context::account, () -> {});
        Policy policy = new Policy(COMP_ID, MAX_SESSIONS, MAX_RATE, Set.of(), Set.of(), Set.of());
        connections = new Connections(new LogonHandler(policy, context::account, this::backendOf, this, counters));
    }

    @Override
    public void accept(Channel connection) {
        connections.add(connection);
    }

    @Override
    public int poll() {
        return standby.poll() + connections.poll();
    }

    @Override
    public void store(String fileName, long position, byte[] piece) throws IOException {
        journals.segment(fileName).write(position, new Text().append(piece, 0, piece.length));
    }

    @Override
    public boolean logOutAll() {
        connections.sessions().forEach(session -> session.logOut("This gateway is stopping"));
        return connections.sessions().findAny().isEmpty();
    }

    @Override
    public long errors() {
        return counters.get(Counters.Count.ERRORS);
    }

    @Override
    public void close() {
        connections.sessions().forEach(Session::abandon);
        standby.close();
    }

    @Override
    public long steadyMs() {
        return TimeUnit.NANOSECONDS.toMillis(context.nowNs());
    }

    @Override
    public long wallMs() {
        return steadyMs();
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
        return this;
    }

    @Override
    public boolean isUpToDate() {
        return context.isUpToDate();
    }

    @Override
    public long lengthHeldOf(Segment segment) {
        return context.lengthHeldOf((String) Reflection.field(segment, "name"));
    }

    @Override
    public Format peersFormat() {
        return Format.NEWEST;
    }

    @Override
    public TontineClient connect(Credentials credentials, long after, LongSupplier kept, ReportListener listener) {
        String login = credentials.account().name();
        ClientConfig config = ClientConfig.of("127.0.0.1:1", login, credentials.secret())
                .withReportsAfter(after)
                .withHost(new Host() {
                    @Override
                    public ClientDriver driver() {
                        throw new UnsupportedOperationException();
                    }

                    @Override
                    public long lastKept() {
                        return kept.getAsLong();
                    }
                });
        return TestClients.over(
                credentials.cancelsOnDisconnect() ? config.withCancelOnDisconnect(Duration.ZERO) : config,
                listener,
                handshake -> context.connect(login, handshake),
                context::nowNs);
    }

    private Backend backendOf(PendingLogon pending) {
        boolean cancels = pending.logon().dialect().cancelsOnDisconnect();
        return new ClusterBackend(this, new Credentials(pending.account(), pending.secret(), cancels), pending.logon());
    }
}
