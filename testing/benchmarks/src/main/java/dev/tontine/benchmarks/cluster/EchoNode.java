package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNull;

import dev.tontine.node.Node;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A node whose service sends each message back, and does nothing else. */
public final class EchoNode implements ClusteredService {
    private @Nullable Cluster cluster;

    public static void main(String[] args) {
        Node.main(args, board -> new EchoNode());
    }

    @Override
    public void onStart(Cluster started, @Nullable Image snapshot) {
        cluster = started;
    }

    @Override
    public void onSessionMessage(
            @Nullable ClientSession session, long timeNs, DirectBuffer message, int offset, int length, Header header) {
        while (session != null && mustRetry(session.offer(message, offset, length))) {
            requireNonNull(cluster).idleStrategy().idle();
        }
    }

    @Override
    public void onSessionOpen(ClientSession session, long timeNs) {}

    @Override
    public void onSessionClose(ClientSession session, long timeNs, CloseReason reason) {}

    @Override
    public void onTimerEvent(long correlationId, long timeNs) {}

    @Override
    public void onTakeSnapshot(ExclusivePublication publication) {}

    @Override
    public void onRoleChange(Cluster.Role role) {}

    @Override
    public void onTerminate(Cluster stopped) {}

    private static boolean mustRetry(long result) {
        return result == Publication.BACK_PRESSURED || result == Publication.ADMIN_ACTION;
    }
}
