package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.session.SessionTransport;
import dev.tontine.gateway.wire.Framer;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Text;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DuplexChannel;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** One firm's socket. Netty only fills and empties its buffers: {@link #poll} does the work, a bounded amount each turn. */
final class Connection extends ChannelInboundHandlerAdapter implements SessionTransport {
    private static final int MAX_LOGON_LENGTH = 2 * 1024;
    private static final int MAX_MESSAGE_LENGTH = 128 * 1024;
    private static final int FRAMING_BYTES = 64;
    private static final int MAX_MESSAGES_PER_TURN = 64;
    private static final int MAX_WRITTEN_PER_TURN = 64 * 1024;
    private static final long LOGON_TIMEOUT_MS = 5000;
    private static final long CLOSE_TIMEOUT_MS = 2000;
    private static final long IDLE_POLL_INTERVAL_MS = 20;

    private final Channel channel;
    private final LogonHandler logons;
    private final String host;
    private final long openedMs;
    private final Framer framer = new Framer();
    private final Throttle throttle;
    private final ByteBuf unread = Unpooled.buffer();
    private @Nullable ByteBuf unwritten;
    private @Nullable PendingLogon pending;
    private @Nullable Session session;
    private long closedMs = Long.MAX_VALUE;
    private long polledMs;
    /** Whether the socket has had an event since the last poll, or that poll did any work. */
    private boolean isActive;

    private boolean outputEnded;
    private boolean failed;

    Connection(Channel channel, LogonHandler logons) {
        this.channel = channel;
        this.logons = logons;
        host = channel.remoteAddress() instanceof InetSocketAddress address ? address.getHostString() : "this process";
        openedMs = logons.clocks.monotonicMs();
        throttle = new Throttle(logons.policy.maxRate(), openedMs);
    }

    String host() {
        return host;
    }

    /** Whether the firm has yet to give a correct password. */
    boolean isAnonymous() {
        return session == null && pending == null;
    }

    @Nullable
    Session session() {
        return session;
    }

    boolean hasEnded() {
        return !channel.isOpen() && (session == null || session.hasEnded());
    }

    /** Whether the connection needs a poll. Polling them all would spend as long on a quiet session as on a busy one. */
    boolean isDue(long nowMs) {
        return isActive || session == null || nowMs - polledMs >= IDLE_POLL_INTERVAL_MS || !session.isIdle();
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        isActive = true;
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        isActive = true;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        isActive = true;
        ByteBuf read = (ByteBuf) bytes;
        if (!isClosed()) {
            unread.writeBytes(read);
            channel.config().setAutoRead(wantsBytes());
        }
        read.release();
    }

    /** A TCP reset or a failed handshake. The exception's text is not logged, since TLS's may quote the bytes received. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        failed = true;
        if (session == null && !isClosed()) {
            logons.refuse(this, "its connection failed, or was not TLS where that is needed");
        }
        drop();
    }

    /** Does this connection's work for one turn, and returns the work count. */
    int poll(long nowMs) {
        polledMs = nowMs;
        isActive = false;
        int work = 0;
        if (session == null) {
            work += isClosed() ? 0 : awaitLogon(nowMs);
        } else {
            work += read(session, nowMs);
            work += session.poll(nowMs);
            if (!channel.isOpen() && work == 0) {
                session.disconnect("its connection has ended");
            }
        }
        flush();
        if (nowMs - CLOSE_TIMEOUT_MS >= closedMs) {
            drop();
        }
        isActive |= work > 0;
        return work;
    }

    @Override
    public boolean hasRoom() {
        return channel.isWritable() && (unwritten == null || unwritten.readableBytes() < MAX_WRITTEN_PER_TURN);
    }

    @Override
    public boolean isBackPressured() {
        return !channel.isWritable();
    }

    @Override
    public void write(Text message) {
        unwritten = unwritten == null ? channel.alloc().ioBuffer() : unwritten;
        unwritten.writeBytes(message.array(), 0, message.length());
        logons.counters.add(Counters.Count.MESSAGES_SENT);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The listener handles the result.
    public void endOutput() {
        if (!outputEnded && channel.isOpen()) {
            outputEnded = true;
            flush();
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> {
                failed |= !written.isSuccess();
                if (channel instanceof DuplexChannel socket) {
                    socket.shutdownOutput();
                }
            });
        }
    }

    @Override
    public boolean wasClosedCleanly() {
        return outputEnded && !failed && !channel.isOpen() && !isClosed();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The channel is closed even if the write fails.
    public void close() {
        if (!isClosed()) {
            closedMs = logons.clocks.monotonicMs();
            flush();
            // With bytes left unread the kernel would send a TCP reset, and the firm might lose our last messages.
            channel.config().setAutoRead(true);
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
        }
    }

    /** Closes the socket at once, without flushing. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the close.
    void drop() {
        channel.close();
    }

    private int awaitLogon(long nowMs) {
        Framer.Found found = pending == null ? framer.next(unread, MAX_LOGON_LENGTH) : Framer.Found.NOTHING_YET;
        if (found == Framer.Found.MESSAGE) {
            pending = logons.authenticate(framer.message(), this);
        } else if (found != Framer.Found.NOTHING_YET) {
            logons.refuse(this, "it did not begin with a FIX message of up to 2,048 bytes");
        } else if (nowMs - openedMs >= LOGON_TIMEOUT_MS) {
            logons.refuse(this, "it did not log on within 5 s");
        } else if (pending != null && channel.isOpen()) {
            // Admit it a turn after reading its Logon, so that if the firm closed an earlier connection, that close is
            // seen
            // first.
            session = logons.admit(pending, this);
        }
        return found == Framer.Found.NOTHING_YET && session == null ? 0 : 1;
    }

    private int read(Session reader, long nowMs) {
        int count = 0;
        for (;
                count < MAX_MESSAGES_PER_TURN && unread.isReadable() && reader.isReading() && throttle.allows(nowMs);
                count++) {
            int before = unread.readerIndex();
            Framer.Found found = framer.next(unread, MAX_MESSAGE_LENGTH);
            if (found == Framer.Found.NOTHING_YET) {
                break;
            } else if (found == Framer.Found.OVERSIZED) {
                unread.skipBytes(unread.readableBytes());
                reader.logOut("A message may have 131,072 bytes");
            } else {
                deliver(
                        reader,
                        found == Framer.Found.MESSAGE ? logons.parser.parse(reader.version(), framer.message()) : null);
            }
            if (throttle.spend(unread.readerIndex() - before)) {
                logons.counters.add(Counters.Count.THROTTLED);
            }
        }
        unread.discardSomeReadBytes();
        if (!isClosed() && !channel.config().isAutoRead()) {
            channel.config().setAutoRead(wantsBytes());
        }
        return count;
    }

    private void deliver(Session reader, @Nullable Inbound message) {
        logons.counters.add(message == null ? Counters.Count.GARBLED : Counters.Count.MESSAGES_RECEIVED);
        if (message != null) {
            reader.onMessage(message);
        }
    }

    private boolean wantsBytes() {
        return unread.readableBytes() < (session == null ? MAX_LOGON_LENGTH : MAX_MESSAGE_LENGTH) + FRAMING_BYTES;
    }

    private boolean isClosed() {
        return closedMs != Long.MAX_VALUE;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
    private void flush() {
        ByteBuf bytes = unwritten;
        unwritten = null;
        if (bytes != null) {
            channel.writeAndFlush(bytes, channel.voidPromise());
        }
    }
}
