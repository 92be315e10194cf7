package dev.tontine.client;

import dev.tontine.client.internal.Host;
import dev.tontine.client.internal.SideChannel;
import dev.tontine.client.internal.Transport;
import dev.tontine.schema.Internal;
import dev.tontine.schema.session.JvmFlags;
import dev.tontine.transport.Handshake;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * One login to a venue, driven by {@link #poll}. Each command is applied once, and each report is delivered once and in
 * order, through lost messages, a change of leader or an outage of any length.
 *
 * <p>Sending and polling allocate nothing. Use a client from one thread at a time, and poll it at least once a second:
 * the venue drops a session that is silent for 5 s, though the client then makes another.
 */
public final class TontineClient implements AutoCloseable {
    /** What {@link #send} returns when it cannot take a command now. Poll, and send it again. */
    public static final long BACK_PRESSURED = -1;

    /** The most bytes that {@link #send} carries as one command. The engine rejects any over 32,768. */
    public static final int MAX_SEND_LENGTH = 60_000;

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final Transport transport;
    private final Session session;
    private final NanoClock clock;

    // A hosted client shares its thread with other clients, so it must never wait.
    private final boolean hosted;
    private boolean polling;
    private boolean closing;
    private boolean released;

    TontineClient(
            ClientConfig config, ReportListener listener, Function<Handshake, Transport> network, NanoClock clock) {
        Handshake handshake = config.newHandshake();
        this.transport = network.apply(handshake);
        this.session = new Session(config, handshake, transport, listener);
        this.clock = clock;
        hosted = config.host() != null;
    }

    /**
     * Logs in, and returns once connected. The venue closes any other client that uses the same login.
     *
     * @param listener is called from {@link #poll}, and from this method with reports that were waiting
     * @throws TontineException if the login is refused, or no leader answers within the config's timeout
     */
    public static TontineClient connect(ClientConfig config, ReportListener listener) {
        TontineClient client = open(config, listener);
        try {
            if (!client.pollUntil(() -> client.state() != ConnectionState.CONNECTING, config.timeout())) {
                throw new TontineException("could not log in as " + config + " within "
                        + config.timeout().toMillis() + " ms: " + client.transport.lastProblem());
            }
            client.session.checkOpen();
            return client;
        } catch (RuntimeException e) {
            client.release();
            throw e;
        }
    }

    /**
     * Starts to log in, without waiting. Poll until the state is no longer {@link ConnectionState#CONNECTING}.
     *
     * @param listener is called from {@link #poll}
     * @throws TontineException if there is no media driver and none can be started
     */
    public static TontineClient open(ClientConfig config, ReportListener listener) {
        JvmFlags.check(TontineException::new);
        Host host = config.host();
        return new TontineClient(
                config, listener, config::newTransport, host == null ? SystemNanoClock.INSTANCE : host.clock());
    }

    /**
     * Queues a command. The next {@link #poll} sends it, in one message with any others that are waiting.
     *
     * @param command from {@link Commands}, or any encoder of the protocol that was wrapped with its header
     * @return its request number, or {@link #BACK_PRESSURED} if 50,000 commands or 512 KB await the venue or the client has
     *     not logged in yet
     * @throws TontineException if the client is closed
     */
    public long send(MessageEncoderFlyweight command) {
        return session.send(command);
    }

    /**
     * Queues a command that is already encoded. It is not checked: the venue rejects a bad one.
     *
     * @param offset where the command's SBE header starts
     * @param length its length, at most {@link #MAX_SEND_LENGTH}
     * @return its request number, or {@link #BACK_PRESSURED}
     * @throws TontineException if the client is closed
     */
    public long send(DirectBuffer command, int offset, int length) {
        return session.send(command, offset, length);
    }

    /**
     * Sends what is waiting, delivers what has come, and keeps the session alive. The listener may send and close, but
     * not poll. If it throws, so does this method, and the next poll goes on from the report after.
     *
     * @return how much was done: 0 if nothing, when the caller may idle
     */
    public int poll() {
        if (polling) {
            throw new IllegalStateException("a listener cannot poll, or wait for, the client that calls it");
        }
        polling = true;
        int work;
        try {
            work = session.poll(clock.nanoTime());
        } finally {
            polling = false;
        }
        if (closing) {
            close();
        }
        return work;
    }

    /**
     * Sleeps until the venue sends something, or for about a millisecond, if {@link #poll} had nothing to do. A loop of
     * {@code client.idle(client.poll())} answers at once and takes little processor time. This is the one method that a
     * thread may be in while another uses the client.
     *
     * @param workCount what the last poll returned
     */
    public void idle(int workCount) {
        transport.idle(workCount);
    }

    /**
     * Polls until a condition holds, idling while there is nothing to do. Returns false on a timeout.
     *
     * @throws TontineException if the client is closed, or the thread interrupted, before the condition holds
     */
    public boolean pollUntil(BooleanSupplier condition, Duration timeout) {
        long startNs = clock.nanoTime();
        long timeoutNs = TimeUnit.NANOSECONDS.convert(timeout);

        int work = 1;
        while (!condition.getAsBoolean()) {
            session.checkOpen();
            if (Thread.currentThread().isInterrupted()) {
                throw new TontineException("interrupted while waiting for the venue");
            }
            if (clock.nanoTime() - startNs >= timeoutNs) {
                return false;
            }
            idle(work);
            work = poll();
        }
        return true;
    }

    /** The state of the connection, as of the last poll. */
    public ConnectionState state() {
        return session.state();
    }

    /**
     * Why the venue refused or ended the login, and which requests were never acknowledged before the client closed.
     * The text is for a person to read, and is empty if neither happened.
     */
    public Optional<String> failure() {
        return Optional.ofNullable(session.failure());
    }

    /**
     * The last request number given out, or 0 if the login has sent nothing. Numbers continue from one client of a
     * login to the next, so straight after logging in this is the last request that the venue took from an earlier
     * client.
     */
    public long lastRequest() {
        return session.lastRequest();
    }

    /** The last request whose reports have all been delivered. */
    public long lastAnswered() {
        return session.lastAnswered();
    }

    /** The last report delivered. Give it to {@link ClientConfig#withReportsAfter} to resume from here. */
    public long lastReport() {
        return session.lastReport();
    }

    /**
     * Waits up to 2 s for queued commands to be taken, through a change of leader too, and 2 s more to log out. Then
     * it frees the client's resources, and {@link #failure} names any requests that were not seen taken. The listener
     * may be called meanwhile. Call it even if the state is already {@link ConnectionState#CLOSED}.
     */
    @Override
    public void close() {
        closing = polling;
        if (polling || released) {
            return;
        }
        try {
            if (!hosted && !Thread.currentThread().isInterrupted()) {
                pollUntil(() -> state() == ConnectionState.CLOSED || session.isAllTaken(), CLOSE_TIMEOUT);
                pollUntil(this::hasLoggedOut, CLOSE_TIMEOUT);
            }
        } finally {
            release();
        }
    }

    /**
     * For Tontine's own tools, to send notes and other session messages.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on a method.
    public SideChannel sideChannel() {
        return session;
    }

    private boolean hasLoggedOut() {
        if (state() == ConnectionState.CONNECTED) {
            session.logOut();
        }
        return state() != ConnectionState.CONNECTED;
    }

    private void release() {
        if (!released) {
            released = true;
            transport.close();
            session.end(null);
        }
    }
}
