package dev.tontine.gateway.simulation;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.InProcessGateway;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.wire.Text;
import io.netty.channel.Channel;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** This build's gateway. No other class of the simulation refers to the gateway's classes. */
final class CurrentGateway extends InProcessGateway implements SimulatedGateway {
    // So few that orders go to disk, and local checkpoints are taken, in every run.
    private static final int ORDERS_ON_HEAP = 12;
    private static final Storage.Cadence CHECKPOINTS = new Storage.Cadence(2000, 8);

    private final Context context;

    CurrentGateway(Context context) {
        super(
                new Storage(
                        open(context.directory()),
                        new HeapBudget(ORDERS_ON_HEAP),
                        clocksOf(context),
                        CHECKPOINTS,
                        Runnable::run),
                new Policy(COMP_ID, MAX_SESSIONS, MAX_RATE, Set.of(), Set.of(), Set.of()),
                context::account);
        this.context = context;
    }

    @Override
    public void accept(Channel connection) {
        connections.add(connection);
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
        standby().close();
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
    protected TontineClient connect(ClientConfig config, ReportListener listener) {
        return TestClients.over(
                config, listener, handshake -> context.connect(config.login(), handshake), context::nowNs);
    }

    private static Clocks clocksOf(Context context) {
        return new Clocks() {
            @Override
            public long monotonicMs() {
                return TimeUnit.NANOSECONDS.toMillis(context.nowNs());
            }

            @Override
            public long wallMs() {
                return monotonicMs();
            }
        };
    }
}
