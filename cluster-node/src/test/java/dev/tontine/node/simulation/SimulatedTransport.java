package dev.tontine.node.simulation;

import dev.tontine.client.internal.Transport;
import dev.tontine.node.login.Account;
import dev.tontine.node.login.Door;
import dev.tontine.node.state.Snapshots;
import dev.tontine.transport.Handshake;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A network that loses messages both ways, and pushes back. */
final class SimulatedTransport implements Transport {
    private static final long NONE = -1;
    private static final long ATTEMPT_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(3);

    private final Simulation world;
    private final Account account;
    private final Handshake handshake;
    private final Deque<Consumer<Receiver>> inbox = new ArrayDeque<>();
    private long sessionId = NONE;
    private boolean connected;
    private long attemptNs;

    SimulatedTransport(Simulation world, Account account, Handshake handshake) {
        this.world = world;
        this.account = account;
        this.handshake = handshake;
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
        if (sessionId == NONE && world.cluster.isUp()) {
            attemptNs = nowNs;
            sessionId = world.cluster.open(this, Door.enter(account, handshake).orElseThrow());
        }
        int work = Math.min(inbox.size(), 1 + world.random.nextInt(6));
        for (int i = 0; i < work; i++) {
            inbox.remove().accept(receiver);
        }
        return work;
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        if (!connected || world.loses()) {
            return false;
        }
        if (world.cluster.isUp() && !world.loses()) {
            world.cluster.append(sessionId, Snapshots.bytes(buffer, offset, length));
        }
        return true;
    }

    @Override
    public void reconnect() {
        if (sessionId != NONE && !world.loses()) {
            world.cluster.close(sessionId);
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
