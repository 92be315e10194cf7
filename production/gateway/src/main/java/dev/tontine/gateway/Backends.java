package dev.tontine.gateway;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.connection.PendingLogon;
import dev.tontine.gateway.entry.RequestBuilder;
import dev.tontine.gateway.journal.JournalMirror;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.market.Feed;
import dev.tontine.gateway.market.MarketBackend;
import dev.tontine.gateway.market.UndecidedBackend;
import dev.tontine.gateway.replica.ClusterBackend;
import dev.tontine.gateway.replica.GatewayContext;
import dev.tontine.gateway.replica.Standby;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Logon;
import dev.tontine.transport.Address;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.CachedNanoClock;

/** Creates each session's backend, and holds what the backends share: the standby, the media driver and the feed. */
final class Backends implements GatewayContext, AutoCloseable {
    private final GatewayConfig config;
    private final JournalMirror mirror;
    private final Standby standby;
    private final Path scratch;
    private final RequestBuilder requestBuilder = new RequestBuilder();
    private final ClientDriver driver;
    // Updated once in each turn of the event loop, for all the clients.
    private final CachedNanoClock turnClock = new CachedNanoClock();
    private final Feed feed;

    private final List<ClusterBackend> clusterBackends = new ArrayList<>();

    Backends(GatewayConfig config, Standby standby, JournalMirror mirror, EventLoop loop) {
        this.config = config;
        this.standby = standby;
        this.mirror = mirror;
        driver = new ClientDriver(null, loop::wakeFor);
        turnClock.update(System.nanoTime());
        scratch = config.journals().resolve("scratch");
        IoUtil.delete(scratch.toFile(), true);
        FeedConfig members = FeedConfig.of(Address.formatList(config.members()));
        feed = new Feed(() -> config.replyHost().map(members::withLocalHost).orElse(members));
    }

    Backend of(PendingLogon pending) {
        Logon logon = pending.logon();
        if (pending.forMarketData()) {
            return market();
        }
        ClusterBackend backend =
                new ClusterBackend(this, Credentials.of(pending.account(), pending.secret(), logon), logon);
        clusterBackends.add(backend);
        return new UndecidedBackend(backend, logon, this::market);
    }

    int poll() {
        turnClock.update(System.nanoTime());
        return driver.poll() + feed.poll();
    }

    /** Forgets the backends that have ended, and returns how many of the others cannot reach the leader. */
    int countWithoutLeader() {
        clusterBackends.removeIf(backend -> backend.failure() != null);

        return (int)
                clusterBackends.stream().filter(ClusterBackend::lacksLeader).count();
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
        return Clocks.SYSTEM;
    }

    @Override
    public boolean isUpToDate() {
        return mirror.isUpToDate();
    }

    @Override
    public long lengthHeldOf(Segment segment) {
        return mirror.lengthHeldOf(segment);
    }

    @Override
    public Format peersFormat() {
        return mirror.peersFormat();
    }

    @Override
    public TontineClient connect(Credentials credentials, long after, LongSupplier kept, ReportListener listener) {
        ClientConfig client = credentials.clientConfig(
                Address.formatList(config.members()), after, new Host(driver, kept, turnClock));
        return TontineClient.open(
                config.replyHost().map(client::withReplyAddress).orElse(client), listener);
    }

    @Override
    public void close() {
        CloseHelper.closeAll(feed, driver);
    }

    private MarketBackend market() {
        return new MarketBackend(scratch, feed, Clocks.SYSTEM);
    }
}
