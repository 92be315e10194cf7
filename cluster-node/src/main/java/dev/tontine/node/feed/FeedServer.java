package dev.tontine.node.feed;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.transport.Address;
import dev.tontine.transport.FeedChannels;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.agrona.concurrent.NoOpLock;

/** The feed's thread and its publications. Every member runs one, so that subscribers are connected before it leads. */
public final class FeedServer implements Agent {
    // Starting costs the engine a pass over its books, so subscribers that come and go must not cause it often.
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(10);
    private static final long IDLE_SLEEP_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Handover handover;
    private final IdleStrategy idle;
    private final Aeron aeron;
    private final ExclusivePublication live;
    private final Publisher publisher;
    private final SnapshotServer snapshots;
    private long lingerUntilNs = System.nanoTime();

    private FeedServer(NodeConfig config, Aeron.Context client, Handover handover, IdleStrategy idle) {
        this.handover = handover;
        this.idle = idle;
        aeron = Aeron.connect(client.useConductorAgentInvoker(true).clientLock(NoOpLock.INSTANCE));
        Address member = config.members().get(config.id());
        // The fastest subscriber sets the pace, so a slow one is left behind and has to recover.
        live = aeron.addExclusivePublication(
                FeedChannels.live(member) + "|fc=max|term-length=1m|mtu=" + config.mtu(), FeedChannels.STREAM_ID);
        publisher = new Publisher(handover, new LiveStream(this::offer, live.maxPayloadLength()));
        snapshots = new SnapshotServer(aeron, member, config.mtu(), publisher);
    }

    /** Serves a tap's messages through the node's media driver, until the result is closed. */
    public static AutoCloseable launch(NodeConfig config, Aeron.Context client, FeedTap tap, IdleStrategy idle) {
        FeedServer server = new FeedServer(config, client, tap.handover, idle);
        AgentRunner runner = new AgentRunner(NoOpIdleStrategy.INSTANCE, client.errorHandler(), null, server);
        AgentRunner.startOnThread(runner);
        return runner;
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
        if (work > 0 || publisher.isTapped()) {
            idle.idle(work);
        } else {
            LockSupport.parkNanos(IDLE_SLEEP_NS);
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
