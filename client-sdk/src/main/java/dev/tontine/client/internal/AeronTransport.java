package dev.tontine.client.internal;

import dev.tontine.transport.Address;
import dev.tontine.transport.Channels;
import dev.tontine.transport.Handshake;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.client.EgressListener;
import io.aeron.cluster.codecs.SessionMessageHeaderDecoder;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.Header;
import io.aeron.security.AuthenticationException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The transport over an Aeron cluster session, which it replaces whenever that is lost. */
public final class AeronTransport implements Transport {
    private static final long ATTEMPT_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(3);
    private static final long RETRY_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long KEEP_ALIVE_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    // Aeron gives ten fragments a poll: too few to be worth a turn of the media driver, with its system calls.
    private static final int MAX_EGRESS_POLLS = 32;
    private static final String NO_ANSWER = "no leader answered";

    private final List<Address> members;
    private final @Nullable Address replyAddress;
    private final Handshake handshake;
    private final ClientDriver driver;
    private final boolean ownsDriver;
    private @Nullable ConnectAttempt attempt;
    private @Nullable AeronCluster cluster;
    private ReplyEndpoints.@Nullable Endpoint endpoint;
    private long packetsPolled;
    private long nextAttemptNs = System.nanoTime();
    private long nextKeepAliveNs;
    private String lastProblem = NO_ANSWER;

    /** Starts an embedded media driver, unless given the directory of another. */
    public AeronTransport(
            List<Address> members, @Nullable Address replyAddress, @Nullable Path aeronDir, Handshake handshake) {
        this(members, replyAddress, new ClientDriver(aeronDir), true, handshake);
    }

    /** Uses a driver that its host polls and closes. */
    public AeronTransport(List<Address> members, @Nullable Address replyAddress, Handshake handshake, Host host) {
        this(members, replyAddress, host.driver(), false, handshake);
    }

    private AeronTransport(
            List<Address> members,
            @Nullable Address replyAddress,
            ClientDriver driver,
            boolean ownsDriver,
            Handshake handshake) {
        this.members = members;
        this.replyAddress = replyAddress;
        this.handshake = handshake;
        this.driver = driver;
        this.ownsDriver = ownsDriver;
    }

    @Override
    public int poll(long nowNs, Receiver receiver) {
        try {
            int work = ownsDriver ? driver.poll() : 0;
            return work + (cluster == null ? connect(nowNs, receiver) : pollSession(cluster, nowNs));
        } catch (AuthenticationException e) {
            reconnect();
            receiver.onRefused();
        } catch (AeronException e) {
            lastProblem = describe(e);
            reconnect();
        }
        nextAttemptNs = nowNs + RETRY_INTERVAL_NS;
        return 1;
    }

    @Override
    public boolean hasNews() {
        return endpoint == null || endpoint.packets != packetsPolled;
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        return cluster != null && cluster.offer(buffer, offset, length) > 0;
    }

    @Override
    public void reconnect() {
        CloseHelper.quietCloseAll(attempt, cluster);
        endAttempt();
        cluster = null;
        endpoint = null;
    }

    @Override
    public String lastProblem() {
        return lastProblem;
    }

    @Override
    public void idle(int workCount) {
        driver.idle(workCount);
    }

    @Override
    public void close() {
        reconnect();
        if (ownsDriver) {
            driver.close();
        }
    }

    private int pollSession(AeronCluster session, long nowNs) {
        packetsPolled = endpoint == null ? 0 : endpoint.packets;
        int work = pollEgress(session);
        if (session.isClosed() || driver.isLost()) {
            reconnect();
        } else if (nowNs - nextKeepAliveNs >= 0) {
            nextKeepAliveNs = nowNs + KEEP_ALIVE_INTERVAL_NS;
            session.sendKeepAlive();
        }
        return work;
    }

    private static int pollEgress(AeronCluster session) {
        int fragments = 0;
        for (int polls = 0; polls < MAX_EGRESS_POLLS; polls++) {
            int polled = session.pollEgress();
            fragments += polled;
            if (polled == 0 || session.isClosed()) {
                break;
            }
        }
        return fragments;
    }

    private int connect(long nowNs, Receiver receiver) {
        if (attempt == null) {
            if (nowNs - nextAttemptNs < 0 || !driver.mayConnect()) {
                return 0;
            }
            attempt = new ConnectAttempt(newContext(receiver));
            driver.beginConnecting();
        }
        int step = attempt.step();
        cluster = attempt.poll();
        if (cluster == null) {
            return attempt.step() == step ? 0 : 1;
        }
        endAttempt();
        // A client's own driver receives only within a poll, so packet counts cannot predict whether a poll has work.
        endpoint = ownsDriver
                ? null
                : driver.replyEndpoints.at(cluster.egressSubscription().resolvedEndpoint());
        nextKeepAliveNs = nowNs;
        lastProblem = NO_ANSWER;
        receiver.onConnected();
        return 1;
    }

    private void endAttempt() {
        if (attempt != null) {
            attempt = null;
            driver.endConnecting();
        }
    }

    private AeronCluster.Context newContext(Receiver receiver) {
        Address reply = replyAddress == null ? addressFacing(members) : replyAddress;
        String endpoints = IntStream.range(0, members.size())
                .mapToObj(id -> id + "=" + members.get(id))
                .collect(Collectors.joining(","));
        return new AeronCluster.Context()
                .aeron(driver.aeron())
                .ingressChannel(Channels.session(reply.isLoopback()))
                .ingressEndpoints(endpoints)
                // The clients of a host share one stream to each member.
                .isIngressExclusive(ownsDriver)
                .egressChannel("aeron:udp?endpoint=" + reply)
                .credentialsSupplier(handshake)
                .messageTimeoutNs(ATTEMPT_TIMEOUT_NS)
                .newLeaderTimeoutNs(ATTEMPT_TIMEOUT_NS)
                .errorHandler(error -> lastProblem = describe(error))
                .egressListener(new Egress(receiver));
    }

    static Address addressFacing(List<Address> members) {
        try {
            return Address.facing(members);
        } catch (UnknownHostException e) {
            throw new AeronException(e.getMessage());
        }
    }

    private static String describe(Throwable error) {
        boolean timedOut = error instanceof io.aeron.exceptions.TimeoutException;
        return timedOut ? NO_ANSWER : String.valueOf(error.getMessage()).replaceFirst("^(ERROR|WARN) - ", "");
    }

    private final class Egress implements EgressListener {
        private final SessionMessageHeaderDecoder sessionHeader = new SessionMessageHeaderDecoder();
        private final Receiver receiver;

        Egress(Receiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public void onMessage(long sessionId, long timeNs, DirectBuffer buffer, int offset, int length, Header header) {
            int blockLength = SessionMessageHeaderDecoder.BLOCK_LENGTH;
            sessionHeader.wrap(buffer, offset - blockLength, blockLength, SessionMessageHeaderDecoder.SCHEMA_VERSION);
            // An old leader's last messages can arrive after its successor's first, and would look like a rollback.
            if (cluster == null || sessionHeader.leadershipTermId() >= cluster.leadershipTermId()) {
                receiver.onMessage(buffer, offset, length);
            }
        }

        @Override
        public void onNewLeader(long sessionId, long termId, int leaderId, String ingressEndpoints) {
            receiver.onConnected();
        }
    }
}
