package dev.tontine.node.simulation;

import dev.tontine.client.internal.Transport;
import dev.tontine.node.state.Snapshots;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import io.aeron.security.CredentialsSupplier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A network that loses messages both ways, and pushes back. */
public final class SimulatedTransport implements Transport {
    private static final long NONE = -1;
    private static final long ATTEMPT_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(3);

    private final World world;
    private final SimulatedCluster cluster;
    private final Account account;
    private final CredentialsSupplier handshake;
    private final Deque<Consumer<Receiver>> inbox = new ArrayDeque<>();
    private long sessionId = NONE;
    private boolean connected;
    private boolean cutOff;
    private long attemptNs;

    SimulatedTransport(World world, SimulatedCluster cluster, Account account, CredentialsSupplier handshake) {
        this.world = world;
        this.cluster = cluster;
        this.account = account;
        this.handshake = handshake;
    }

    /** Its process has died: the cluster hears no more of it, and keeps its session until {@link #timeOut}. */
    public void cutOff() {
        cutOff = true;
    }

    /** The leader gives up on a client that was cut off. */
    public void timeOut() {
        cutOff = false;
        reconnect();
    }

    void onLeader(long id) {
        if (id == sessionId) {
            inbox.add(receiver -> {
                connected = true;
                receiver.onConnected();
            });
        }
    }

    int backlog(long id) {
        return id == sessionId ? inbox.size() : 0;
    }

    void deliver(long id, byte[] message) {
        if (id == sessionId && !world.loses()) {
            inbox.add(receiver -> receiver.onMessage(new UnsafeBuffer(message), 0, message.length));
        }
    }

    @Override
    public int poll(long nowNs, Receiver receiver) {
        if (!connected && inbox.isEmpty() && sessionId != NONE && nowNs - attemptNs >= ATTEMPT_TIMEOUT_NS) {
            reconnect();
        }
        if (sessionId == NONE && cluster.isUp()) {
            attemptNs = nowNs;
            sessionId = cluster.open(
                    this, TestAuthenticator.enter(account, handshake).orElseThrow());
        }
        int work = Math.min(inbox.size(), 1 + world.random.nextInt(6));
        for (int i = 0; i < work; i++) {
            inbox.remove().accept(receiver);
        }
        return work;
    }

    @Override
    public boolean hasNews() {
        return !connected || !inbox.isEmpty();
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        if (cutOff || !connected || world.loses()) {
            return false;
        }
        if (cluster.isUp() && !world.loses()) {
            cluster.append(sessionId, Snapshots.bytes(buffer, offset, length));
        }
        return true;
    }

    @Override
    public void reconnect() {
        if (cutOff) {
            return;
        }
        if (sessionId != NONE && !world.loses()) {
            cluster.close(sessionId);
        }
        sessionId = NONE;
        connected = false;
        inbox.clear();
    }

    @Override
    public String lastProblem() {
        return "";
    }

    @Override
    public void close() {
        reconnect();
    }
}
