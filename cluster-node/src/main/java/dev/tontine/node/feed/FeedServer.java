package dev.tontine.node.feed;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.transport.Address;
import dev.tontine.transport.FeedChannels;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.NoOpLock;

/** The feed's agent and its publications. Every member runs one, so that subscribers are connected before it leads. */
public final class FeedServer implements Agent {
    // Starting costs the engine a pass over its books, so subscribers that come and go must not cause it often.
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(10);

    private final Handover handover;

    private final Aeron aeron;
    private final ExclusivePublication live;
    private final Publisher publisher;
    private final SnapshotServer snapshots;
    private long lingerUntilNs = System.nanoTime();

    private volatile boolean servingSnapshots;

    /** Serves a tap's messages through the node's media driver. */
    public FeedServer(NodeConfig config, Aeron.Context client, FeedTap tap) {
        handover = tap.handover;
        aeron = Aeron.connect(client.useConductorAgentInvoker(true).clientLock(NoOpLock.INSTANCE));
        Address member = config.members().get(config.id());
        // The fastest subscriber sets the pace, so a slow one is left behind and has to recover.
        live = aeron.addExclusivePublication(
                FeedChannels.live(member) + "|fc=max|term-length=1m|mtu=" + config.mtu(), FeedChannels.STREAM_ID);
        publisher = new Publisher(handover, new LiveStream(this::offer, live.maxPayloadLength()));
        snapshots = new SnapshotServer(aeron, member, config.mtu(), publisher);
    }

    /** Whether the next turn may be long enough to delay an order. Thread-safe. */
    public boolean hasBacklog() {
        return servingSnapshots || handover.isLarge();
    }

    @Override
    public int doWork() {
        long nowNs = System.nanoTime();
        if (live.isConnected()) {
            lingerUntilNs = nowNs + LINGER_NS;
        }
        boolean lingering = lingerUntilNs - nowNs > 0;
        if (lingering != handover.hasSubscribers) {
            handover.hasSubscribers = lingering;
        }
        int work = aeron.conductorAgentInvoker().invoke() + publisher.poll(nowNs) + snapshots.poll(nowNs);
        if (servingSnapshots != snapshots.isBusy()) {
            servingSnapshots = snapshots.isBusy();
        }
        return work;
    }

    @Override
    public void onClose() {
        aeron.close();
    }

    @Override
    public String roleName() {
        return "market-data";
    }

    private boolean offer(DirectBuffer head, DirectBuffer body, int offset, int length) {
        long result = live.offer(head, 0, head.capacity(), body, offset, length);
        return result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION;
    }
}
