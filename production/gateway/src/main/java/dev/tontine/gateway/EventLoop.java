package dev.tontine.gateway;

import io.netty.channel.IoRegistration;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.nio.NioIoOps;
import io.netty.channel.nio.NioSelectableChannelIoHandle;
import io.netty.util.concurrent.Future;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.concurrent.TimeUnit;

/** Runs Netty on the caller's thread, so that a message goes from a firm to the cluster and back with no hand-over. */
final class EventLoop implements AutoCloseable {
    final ManualIoEventLoop netty = new ManualIoEventLoop(Thread.currentThread(), NioIoHandler.newFactory());

    /** Does the I/O that is ready, without blocking. */
    void poll() {
        netty.runNow();
    }

    /** Blocks until a socket is ready or the timeout passes, and then does the I/O. */
    void await(long timeoutNs) {
        netty.run(timeoutNs);
    }

    /** Makes {@link #await} return whenever a datagram arrives on a socket that Aeron reads, until the socket is closed. */
    void wakeFor(DatagramChannel socket) {
        Future<IoRegistration> registered = netty.register(new NioSelectableChannelIoHandle<>(socket) {
            @Override
            protected void handle(DatagramChannel ready, SelectionKey key) {}
        });
        // On the loop's own thread, registration completes at once.
        registered.syncUninterruptibly().getNow().submit(NioIoOps.READ);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The loop is run until it has terminated.
    public void close() {
        netty.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        while (!netty.isTerminated()) {
            netty.runNow();
        }
    }
}
