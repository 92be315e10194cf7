package dev.tontine.gateway;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import dev.tontine.gateway.door.Applicant;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.Mirror;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.market.Feed;
import dev.tontine.gateway.market.MarketBackend;
import dev.tontine.gateway.market.Undecided;
import dev.tontine.gateway.replica.ClusterBackend;
import dev.tontine.gateway.replica.Replicas;
import dev.tontine.gateway.replica.Surroundings;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Numbering;
import dev.tontine.gateway.session.SentStore;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;

/** Makes what serves each session, and holds what they share: the journals, the media driver, the feed and the heap. */
final class Backends implements Surroundings, AutoCloseable {
    // The rest is for buffers, garbage and the sessions that a failed gateway sends here.
    private static final int SHARES_OF_HEAP = 3;

    private final GatewayConfig config;
    private final Journals journals;
    private final Mirror mirror;
    private final ClientDriver driver = new ClientDriver(null);
    private final Feed feed;
    private final Replicas replicas;
    private final List<ClusterBackend> throughCluster = new ArrayList<>();
    private final long heapForOrders = Runtime.getRuntime().maxMemory() / SHARES_OF_HEAP;
    private long heapInOrders;

    Backends(GatewayConfig config, Journals journals, Mirror mirror) {
        this.config = config;
        this.journals = journals;
        this.mirror = mirror;
        replicas = new Replicas(journals, config.policy().venue(), Clocks.SYSTEM);
        FeedConfig members = FeedConfig.of(Address.formatList(config.members()));
        feed = new Feed(() -> config.replyHost().map(members::withLocalHost).orElse(members));
    }

    Backend of(Applicant applicant) {
        Logon logon = applicant.logon();
        if (applicant.forMarketData()) {
            return market(new Numbering(config.policy().venue(), logon.login(), new SentStore(journals.directory())));
        }
        boolean cancels =
                logon.dialect().cancelsOnDisconnect() && applicant.account().role() == LoginRole.TRADER;
        ClusterBackend backend =
                new ClusterBackend(this, new Credentials(applicant.account(), applicant.secret(), cancels), logon);
        throughCluster.add(backend);
        return new Undecided(backend, logon, this::market);
    }

    int poll() {
        return driver.poll() + feed.poll();
    }

    /** Takes stock of the sessions, and says how many lack a leader. */
    int review() {
        throughCluster.removeIf(backend -> backend.failure() != null);
        heapInOrders = replicas.review()
                + throughCluster.stream().mapToLong(ClusterBackend::heapBytes).sum();
        return (int) throughCluster.stream().filter(ClusterBackend::lacksLeader).count();
    }

    /** The share of the heap for orders that they take. */
    double fullness() {
        return (double) heapInOrders / heapForOrders;
    }

    @Override
    public Replicas replicas() {
        return replicas;
    }

    @Override
    public boolean isUpToDate() {
        return mirror.isUpToDate();
    }

    @Override
    public long lengthHeldOf(Segment segment) {
        return mirror.lengthHeldOf(segment);
    }

    /** When the heap is short, it is those with more than an even share that go without. */
    @Override
    public boolean hasMemoryFor(long heapBytes) {
        return heapInOrders < heapForOrders
                || heapBytes < heapForOrders / config.policy().maxSessions();
    }

    @Override
    public TontineClient connect(Credentials credentials, long after, LongSupplier kept, ReportListener listener) {
        ClientConfig client = ClientConfig.of(
                        Address.formatList(config.members()),
                        credentials.account().name(),
                        credentials.secret())
                .withReportsAfter(after)
                .withHost(new Host() {
                    @Override
                    public ClientDriver driver() {
                        return driver;
                    }

                    @Override
                    public long lastKept() {
                        return kept.getAsLong();
                    }
                });
        client = config.replyHost().map(client::withReplyAddress).orElse(client);
        return TontineClient.open(
                credentials.cancelsOnDisconnect() ? client.withCancelOnDisconnect(Duration.ZERO) : client, listener);
    }

    @Override
    public void close() {
        CloseHelper.closeAll(feed, driver, replicas);
    }

    private MarketBackend market(Numbering numbering) {
        return new MarketBackend(numbering, feed, Clocks.SYSTEM);
    }
}
