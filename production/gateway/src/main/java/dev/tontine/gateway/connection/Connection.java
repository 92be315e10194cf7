package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.session.Wire;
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

/** One firm's socket. Netty only fills and empties its buffers: the work is done in {@link #poll}, a share at a time. */
final class Connection extends ChannelInboundHandlerAdapter implements Wire {
    private static final int MAX_LOGON_LENGTH = 2 * 1024;
    private static final int MAX_MESSAGE_LENGTH = 128 * 1024;
    private static final int FRAMING_BYTES = 64;
    private static final int MAX_MESSAGES_A_TURN = 64;
    private static final int MAX_WRITTEN_A_TURN = 64 * 1024;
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
    /** Whether its socket has changed since its last poll, or that poll did anything. */
    private boolean isActive;

    private boolean outputEnded;
    private boolean failed;

    Connection(Channel channel, LogonHandler logons) {
        this.channel = channel;
        this.logons = logons;
        host = channel.remoteAddress() instanceof InetSocketAddress address ? address.getHostString() : "this process";
        openedMs = logons.clocks.steadyMs();
        throttle = new Throttle(logons.policy.maxRate(), openedMs);
    }

    String host() {
        return host;
    }

    /** Whether it has yet to give a right password. */
    boolean isAnonymous() {
        return session == null && pending == null;
    }

    @Nullable
    Session session() {
        return session;
    }

    boolean isOver() {
        return !channel.isOpen() && (session == null || session.hasEnded());
    }

    /** Whether it needs a poll. A turn would otherwise take as long for a quiet session as for a busy one. */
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

    /** A reset or a failed handshake. Its text is not logged: TLS's may quote the bytes that came. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        failed = true;
        if (session == null && !isClosed()) {
            logons.refuse(this, "its connection failed, or was not TLS where that is needed");
        }
        drop();
    }

    /** Does this connection's share of a turn, and returns how much that was. */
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
        return channel.isWritable() && (unwritten == null || unwritten.readableBytes() < MAX_WRITTEN_A_TURN);
    }

    @Override
    public boolean isClogged() {
        return !channel.isWritable();
    }

    @Override
    public void write(Text message) {
        unwritten = unwritten == null ? channel.alloc().ioBuffer() : unwritten;
        unwritten.writeBytes(message.array(), 0, message.length());
        logons.counters.add(Counters.Count.MESSAGES_SENT);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The listener is what waits for it.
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
    public boolean wasClosedInOrder() {
        return outputEnded && !failed && !channel.isOpen() && !isClosed();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // If the write fails, it is closed all the same.
    public void close() {
        if (!isClosed()) {
            closedMs = logons.clocks.steadyMs();
            flush();
            // Bytes left unread would have the system reset the connection, and the firm might lose our last words.
            channel.config().setAutoRead(true);
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
        }
    }

    /** Closes it at once. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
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
            // Not in the turn that read the Logon, so that a connection which the firm closed first is seen to end
            // first.
            session = logons.admit(pending, this);
        }
        return found == Framer.Found.NOTHING_YET && session == null ? 0 : 1;
    }

    private int read(Session reader, long nowMs) {
        int count = 0;
        for (;
                count < MAX_MESSAGES_A_TURN && unread.isReadable() && reader.isReading() && throttle.allows(nowMs);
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
