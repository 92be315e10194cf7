package dev.tontine.benchmarks.cluster;

import dev.tontine.gateway.FixLogin;
import dev.tontine.gateway.door.Policy;
import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Framer;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.node.support.Await;
import dev.tontine.transport.Address;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;

/** A FIX 4.4 session that does little, to leave the cores to what it measures. Its ClOrdIDs count from 1. */
final class FixConnection implements Connection {

    private static final int LONGEST_MESSAGE = 4096;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final FixOrders orders = new FixOrders();
    private final Framer framer = new Framer();
    private final ByteBuf unread = Unpooled.directBuffer(64 * 1024);
    private final ByteBuf unwritten = Unpooled.directBuffer();
    private final Envelope envelope;
    private final SocketChannel socket;
    private final Onlookers.LastTrade lastTrade;
    private final int mostUnanswered;
    private int number;
    private long sent;
    private long answered;
    private boolean loggedOn;

    private FixConnection(Address acceptor, FixLogin login, int mostUnanswered, Onlookers.LastTrade lastTrade) {
        this.mostUnanswered = mostUnanswered;
        this.lastTrade = lastTrade;
        envelope = new Envelope(FixVersion.FIX_4_4, login.name(), Policy.VENUE);
        try {
            socket = SocketChannel.open(new InetSocketAddress(acceptor.host(), acceptor.port()));
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot connect to " + acceptor, e);
        }
        Fields logon = new Fields()
                .add(Tag.ENCRYPT_METHOD, 0)
                .add(Tag.HEART_BT_INT, 60)
                .flag(Tag.RESET_SEQ_NUM_FLAG, true);
        write(Type.LOGON, logon.add(Tag.USERNAME, login.name()).add(Tag.PASSWORD, login.password()));
    }

    /** Logs on, with a reset. */
    static FixConnection logOn(Address acceptor, FixLogin login, int mostUnanswered, Onlookers.LastTrade lastTrade) {
        FixConnection connection = new FixConnection(acceptor, login, mostUnanswered, lastTrade);
        if (!Await.until(() -> connection.poll() > 0 && connection.loggedOn, TIMEOUT)) {
            throw new IllegalStateException(login.name() + " could not log on to " + acceptor);
        }
        return connection;
    }

    @Override
    public boolean send(DirectBuffer command, int offset, int length) {
        if (sent - answered >= mostUnanswered) {
            return false;
        }
        Fields fields = new Fields();
        write(orders.translate(command, offset, Long.toString(++sent), fields), fields);
        return true;
    }

    @Override
    public int poll() {
        try {
            if (unwritten.isReadable()) {
                unwritten.readBytes(socket, unwritten.readableBytes());
                unwritten.discardReadBytes();
            }
            if (unread.writeBytes(socket, unread.writableBytes()) < 0) {
                throw new IOException("the acceptor has closed it");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the session of " + envelope.sender() + " has failed: " + e.getMessage(), e);
        }
        int count = 0;
        for (; unread.isReadable() && framer.next(unread, LONGEST_MESSAGE) == Framer.Found.MESSAGE; count++) {
            onMessage(Fields.parse(framer.message()));
        }
        unread.discardReadBytes();
        return count;
    }

    @Override
    public long answered() {
        return answered;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(socket);
    }

    private void onMessage(Fields message) {
        switch (message.require(Tag.MSG_TYPE)) {
            case Type.LOGON -> loggedOn = true;
            case Type.HEARTBEAT -> {}
            case Type.TEST_REQUEST -> write(Type.HEARTBEAT, new Fields().copy(message, Tag.TEST_REQ_ID));
            case Type.EXECUTION_REPORT, Type.CANCEL_REJECT -> onReport(message);
            default -> throw new IllegalStateException(envelope.sender() + " was sent " + message);
        }
    }

    private void onReport(Fields report) {
        if (report.is(Tag.EXEC_TYPE, "8")) {
            throw new IllegalStateException("an order was rejected, which would flatter the figure: " + report);
        } else if (report.is(Tag.EXEC_TYPE, "F")) {
            String execId = report.require(Tag.EXEC_ID);
            lastTrade.number = Math.max(lastTrade.number, Long.parseLong(execId, 1, execId.length() - 1, 10));
        }
        answered = Math.max(answered, report.number(Tag.CL_ORD_ID));
    }

    private void write(String type, Fields fields) {
        unwritten.writeBytes(envelope.seal(type, ++number, System.currentTimeMillis(), fields));
    }
}
