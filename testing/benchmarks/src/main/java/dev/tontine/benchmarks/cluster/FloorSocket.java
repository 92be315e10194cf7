package dev.tontine.benchmarks.cluster;

import dev.tontine.transport.SocketWaiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A UDP socket of the {@link Floor}. A datagram is as long as an order, and holds how many commands there have been. */
final class FloorSocket implements AutoCloseable {
    static final int DATAGRAM_BYTES = 160;

    final SocketWaiter waiter = new SocketWaiter();

    private final ByteBuffer datagram = ByteBuffer.allocateDirect(DATAGRAM_BYTES);
    private final DatagramChannel channel;

    FloorSocket() throws IOException {
        channel = DatagramChannel.open(StandardProtocolFamily.INET).bind(at(0));
        channel.configureBlocking(false);
        waiter.add(channel);
    }

    static SocketAddress at(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    int port() {
        return channel.socket().getLocalPort();
    }

    /** Reads a datagram, and returns its sender, or null if none has come. */
    @Nullable
    SocketAddress receive() {
        try {
            return channel.receive(datagram.clear());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The count in the datagram that was just received. */
    long count() {
        return datagram.getLong(0);
    }

    void send(long count, SocketAddress to) {
        try {
            channel.send(datagram.clear().putLong(0, count), to);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(channel, waiter);
    }
}
