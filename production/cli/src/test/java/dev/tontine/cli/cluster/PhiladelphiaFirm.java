package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXConnectionStatusListener;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXMessageParser;
import dev.tontine.local.FixLogin;
import dev.tontine.server.Await;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.GatheringByteChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;

/**
 * A firm on Philadelphia's own session layer, which a test works by hand. It keeps its numbers from one logon to the
 * next, and never resets. Fields are written with bars between them.
 */
final class PhiladelphiaFirm implements FIXConnectionStatusListener, AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int BUFFER_BYTES = 4096;

    /** Every message that has come, in order, even those that the session layer keeps to itself. */
    final List<String> received = new ArrayList<>();

    private final Deque<String> unread = new ArrayDeque<>();
    private final FixLogin login;
    private final FIXConfig.Builder config;
    private FIXConnection session;
    private boolean loggedOn;
    private boolean loggingOut;
    private boolean connected;

    PhiladelphiaFirm(FixLogin login, String beginString) {
        this.login = login;
        config = FIXConfig.newBuilder()
                .setBeginString(beginString)
                .setSenderCompID(login.name())
                .setTargetCompID("TONTINE")
                .setFieldCapacity(256)
                .setRxBufferCapacity(BUFFER_BYTES);
    }

    void logOn(Address gateway) throws IOException {
        if (session != null) {
            config.setInMsgSeqNum(session.getInMsgSeqNum()).setOutMsgSeqNum(session.getOutMsgSeqNum());
        }
        SocketChannel socket = SocketChannel.open(new InetSocketAddress(gateway.host(), gateway.port()));
        socket.configureBlocking(false);
        session = new FIXConnection(
                new Tap(socket),
                config.build(),
                message -> unread.add("|" + message),
                this,
                System.currentTimeMillis());
        connected = true;
        loggingOut = false;
        send("A", "98=0|108=30|553=" + login.name() + "|554=" + login.password());
        await("a Logon", () -> loggedOn);
    }

    /** Returns once the gateway has answered, and has closed the connection. */
    void logOut() throws IOException {
        send("5", "58=done");
        loggingOut = true;
        long next = session.getOutMsgSeqNum();
        await("a Logout", () -> !loggedOn && !connected);
        session.setOutMsgSeqNum(next);
        close();
    }

    void send(String type, String fields) throws IOException {
        FIXMessage message = session.create();
        FIXMessage body = FIXMessage.fromString(fields);
        session.setCurrentTimeMillis(System.currentTimeMillis());
        session.prepare(message, type);
        for (int i = 0; i < body.getFieldCount(); i++) {
            message.addField(body.tagAt(i)).set(body.valueAt(i));
        }
        session.send(message);
    }

    /** Sends an order, a replace or a cancel with its TransactTime, and gives the next application message. */
    String request(String type, String fields) throws IOException {
        send(type, fields + "|60=" + session.getCurrentTimestamp());
        return read();
    }

    /** The next application message that the session layer has passed on. */
    String read() {
        await("a report", () -> !unread.isEmpty());
        return unread.remove();
    }

    void await(String what, BooleanSupplier condition) {
        Await.until(() -> receive() || condition.getAsBoolean(), TIMEOUT);
        assertThat(condition.getAsBoolean()).as("%s after %s", what, received).isTrue();
    }

    @Override
    public void logon(FIXConnection connection, FIXMessage message) {
        loggedOn = true;
    }

    @Override
    public void logout(FIXConnection connection, FIXMessage message) {
        assertThat(loggingOut).as("the firm asked for %s", message).isTrue();
        loggedOn = false;
    }

    @Override
    public void close(FIXConnection connection, String cause) {
        throw new AssertionError("Philadelphia has ended the session: " + cause);
    }

    @Override
    public void sequenceReset(FIXConnection connection) {
        throw new AssertionError("the gateway has reset its numbers");
    }

    @Override
    public void tooLowMsgSeqNum(FIXConnection connection, long number, long expected) {
        throw new AssertionError("the gateway has sent " + number + " in place of " + expected);
    }

    @Override
    public void reject(FIXConnection connection, FIXMessage message) {
        throw new AssertionError("the gateway has sent " + message);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(session);
    }

    /** Takes all that has come, and says whether the connection has ended. */
    private boolean receive() {
        try {
            session.setCurrentTimeMillis(System.currentTimeMillis());
            int bytes;
            do {
                bytes = session.receive();
            } while (bytes > 0);
            connected = bytes == 0;
            return !connected;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Parses a copy of what the session layer reads, and drops what it writes after its Logout. Philadelphia would
     * answer a TestRequest that crossed the Logout, on a connection that the gateway is closing.
     */
    private final class Tap implements ReadableByteChannel, GatheringByteChannel {
        private final ByteBuffer copy = ByteBuffer.allocate(2 * BUFFER_BYTES);
        private final FIXMessageParser parser =
                new FIXMessageParser(config.build(), message -> received.add("|" + message));
        private final SocketChannel socket;

        Tap(SocketChannel socket) {
            this.socket = socket;
        }

        @Override
        public int read(ByteBuffer target) throws IOException {
            int start = target.position();
            int bytes = socket.read(target);
            copy.put(target.slice(start, target.position() - start)).flip();
            boolean more = true;
            while (more) {
                more = parser.parse(copy);
            }
            copy.compact();
            return bytes;
        }

        @Override
        public long write(ByteBuffer[] sources, int offset, int count) throws IOException {
            return loggingOut
                    ? Arrays.stream(sources, offset, offset + count)
                            .mapToLong(ByteBuffer::remaining)
                            .sum()
                    : socket.write(sources, offset, count);
        }

        @Override
        public long write(ByteBuffer[] sources) throws IOException {
            return write(sources, 0, sources.length);
        }

        @Override
        public int write(ByteBuffer source) throws IOException {
            return (int) write(new ByteBuffer[] {source});
        }

        @Override
        public boolean isOpen() {
            return socket.isOpen();
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
