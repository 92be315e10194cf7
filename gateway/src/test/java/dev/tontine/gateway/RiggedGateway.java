package dev.tontine.gateway;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.LogonHandler;
import dev.tontine.gateway.connection.PendingLogon;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.replica.ClusterBackend;
import dev.tontine.gateway.replica.GatewayContext;
import dev.tontine.gateway.replica.Standby;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** One gateway of a {@link Rig}, which a test can kill, or cut off from the exchange. */
final class RiggedGateway implements GatewayContext {
    final Counters counters = new Counters();
    final Connections connections;
    boolean alive = true;
    boolean heard = true;
    long messagesHeard = Long.MAX_VALUE;
    Format peersFormat = Format.NEWEST;
    /** How much of each journal its peer has. */
    long heldByPeer = Long.MAX_VALUE;

    private final Rig rig;
    private final Journals journals;
    private final Standby standby;
    private final RequestBuilder requestBuilder = new RequestBuilder();

    RiggedGateway(Rig rig, Path dir) {
        this.rig = rig;
        try {
            journals = Journals.open(dir);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        standby = new Standby(rig.storage(journals), rig::account, () -> {});
        connections =
                new Connections(new LogonHandler(rig.policy, rig::account, this::backendOf, rig.clocks, counters));
    }

    int poll() {
        return alive ? standby.poll() + connections.poll() : 0;
    }

    /** Kills it, and starts another on a copy of its journals as they stand. */
    RiggedGateway failOver() throws IOException {
        alive = false;
        Path copy = Files.createTempDirectory(journals.directory().getParent(), "peer");
        for (Path file : journalFiles()) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        return rig.gateway(copy);
    }

    List<Path> journalFiles() throws IOException {
        try (Stream<Path> files = Files.list(journals.directory())) {
            return files.filter(file -> file.toString().endsWith(".journal"))
                    .sorted()
                    .toList();
        }
    }

    private Backend backendOf(PendingLogon pending) {
        boolean cancels = pending.logon().dialect().cancelsOnDisconnect();
        return new ClusterBackend(this, new Credentials(pending.account(), pending.secret(), cancels), pending.logon());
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
        return rig.clocks;
    }

    Journals journals() {
        return journals;
    }

    @Override
    public boolean isUpToDate() {
        return true;
    }

    @Override
    public long lengthHeldOf(Segment segment) {
        return heldByPeer;
    }

    @Override
    public Format peersFormat() {
        return peersFormat;
    }

    @Override
    public TontineClient connect(Credentials credentials, long after, LongSupplier kept, ReportListener listener) {
        ClientConfig config = ClientConfig.of(
                        "127.0.0.1:1", credentials.account().name(), credentials.secret())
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
        return rig.connect(
                credentials.cancelsOnDisconnect() ? config.withCancelOnDisconnect(Duration.ZERO) : config,
                listener,
                () -> heard && messagesHeard-- > 0);
    }
}
