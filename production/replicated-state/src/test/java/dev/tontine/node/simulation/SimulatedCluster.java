package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.node.state.EgressSession;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Limits;
import dev.tontine.node.state.Snapshots;
import dev.tontine.server.login.Account;
import io.aeron.security.CredentialsSupplier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** Three real exchanges behind a log that behaves as Raft's does: its tail may be lost, and what is committed stays. */
public final class SimulatedCluster {
    private static final int WIRE_CAPACITY = 12;

    private final class Replica {
        Exchange exchange = new Exchange(limits, ExchangeObserver.NONE);
        int applied;
        List<byte[]> snapshot = Snapshots.take(exchange);
        int snapshotApplied;

        void catchUp() {
            while (applied < committed.size()) {
                committed.get(applied++).accept(exchange);
            }
        }
    }

    private final World world;
    private final Limits limits;
    private final Exchange witness;
    private final List<Consumer<Exchange>> committed = new ArrayList<>();
    private final Deque<Runnable> tail = new ArrayDeque<>();
    private final List<Replica> replicas;
    private final Map<Long, SimulatedTransport> sessions = new TreeMap<>();
    private final Map<Long, EgressSession> egressSessions = new TreeMap<>();
    private Replica leader;
    private long lastSessionId;
    private long downUntilNs;

    /** The observer watches a fourth exchange, which is never restored. */
    public SimulatedCluster(World world, Limits limits, ExchangeObserver observer) {
        this.world = world;
        this.limits = limits;
        witness = new Exchange(limits, observer);
        replicas = List.of(new Replica(), new Replica(), new Replica());
        leader = replicas.get(0);
    }

    /** Logs the first term, whose leader starts the venue under a version of the rules. */
    public void startUnder(int rulesVersion) {
        long timeNs = world.nowNs;
        commit(exchange -> exchange.onNewTerm(timeNs, rulesVersion));
    }

    /** Appends the leader's word that every member knows this build's rules. It holds until the next term. */
    public void agreeOnRules() {
        long timeNs = world.nowNs;
        tail.add(() -> commit(exchange -> exchange.onTimer(Exchange.agreementTimerId(Engine.RULES_VERSION), timeNs)));
    }

    /** The version of the rules that is in effect. */
    public int rulesVersion() {
        return witness.engine().rulesVersion();
    }

    /** A new client's way to the leader. */
    public SimulatedTransport connect(Account account, CredentialsSupplier handshake) {
        return new SimulatedTransport(world, this, account, handshake);
    }

    public boolean isUp() {
        return world.nowNs >= downUntilNs;
    }

    long open(SimulatedTransport client, byte[] principal) {
        long id = ++lastSessionId;
        long timeNs = world.nowNs;
        tail.add(() -> {
            commit(exchange -> exchange.onSessionOpen(id, timeNs, principal));
            sessions.put(id, client);
            attach(id, client);
        });
        return id;
    }

    void close(long id) {
        long timeNs = world.nowNs;
        tail.add(() -> {
            commit(exchange -> exchange.onSessionClose(id, timeNs));
            sessions.remove(id);
            egressSessions.remove(id);
        });
    }

    void append(long id, byte[] message) {
        long timeNs = world.nowNs;
        tail.add(
                () -> commit(exchange -> exchange.onMessage(id, timeNs, new UnsafeBuffer(message), 0, message.length)));
    }

    public void step() {
        if (!isUp()) {
            return;
        }
        for (int entries = world.random.nextInt(8); entries > 0 && !tail.isEmpty(); entries--) {
            tail.remove().run();
        }
        long timeNs = world.nowNs;
        if (leader.exchange.nextWakeNs() <= timeNs) {
            commit(exchange -> exchange.onTimer(timeNs));
        }
        egressSessions.values().forEach(egress -> egress.flush(timeNs));
    }

    /** Loses the leader and some of its tail. The next leader may have committed more than the old one answered. */
    public void failOver() {
        for (int kept = world.random.nextInt(tail.size() + 1); kept > 0; kept--) {
            tail.remove().run();
        }
        tail.clear();
        restart(leader);
        elect();
        sessions.forEach(this::attach);
    }

    /** Stops every node. As in Aeron, the sessions are closed and their clients are not told. */
    public void restartAll(long outageNs) {
        tail.clear();
        egressSessions.clear();
        replicas.forEach(this::restart);
        downUntilNs = world.nowNs + outageNs;
        elect();
        List.copyOf(sessions.keySet()).forEach(this::close);
    }

    public void snapshotOne() {
        Replica replica = replicas.get(world.random.nextInt(replicas.size()));
        replica.catchUp();
        replica.snapshot = Snapshots.take(replica.exchange);
        replica.snapshotApplied = replica.applied;
    }

    public void assertReplicasAgree() {
        byte[][] expected = Snapshots.take(witness).toArray(byte[][]::new);
        for (Replica replica : replicas) {
            replica.catchUp();
            assertThat(Arrays.deepEquals(Snapshots.take(replica.exchange).toArray(), expected))
                    .as("a replica's whole state equals that of an exchange that never restarted")
                    .isTrue();
        }
    }

    private void elect() {
        leader = replicas.get(world.random.nextInt(replicas.size()));
        // A new leader's clock may be behind the old one's.
        long timeNs = Math.max(world.nowNs, downUntilNs) - world.random.nextInt(50_000_000);
        commit(exchange -> exchange.onNewTerm(timeNs, Engine.RULES_VERSION));
    }

    private void restart(Replica replica) {
        replica.exchange = Snapshots.restore(replica.snapshot, limits, ExchangeObserver.NONE);
        replica.applied = replica.snapshotApplied;
    }

    private void commit(Consumer<Exchange> entry) {
        committed.add(entry);
        entry.accept(witness);
        leader.catchUp();
    }

    private void attach(long id, SimulatedTransport client) {
        client.onLeader(id);
        egressSessions.put(id, leader.exchange.newEgressSession(id, (head, headLength, body, offset, length) -> {
            if (client.backlog(id) >= WIRE_CAPACITY) {
                return false;
            }
            byte[] message = Arrays.copyOf(Snapshots.bytes(head, 0, headLength), headLength + length);
            body.getBytes(offset, message, headLength, length);
            client.deliver(id, message);
            return true;
        }));
    }
}
