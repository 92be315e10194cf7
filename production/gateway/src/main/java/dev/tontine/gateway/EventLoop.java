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

    /** Reads and writes what the sockets allow. */
    void poll() {
        netty.runNow();
    }

    /** The same, once a socket is ready or a time has passed. */
    void await(long timeoutNs) {
        netty.run(timeoutNs);
    }

    /** Has {@link #await} end whenever a socket that another part reads has a datagram, until that socket is closed. */
    void wakeFor(DatagramChannel socket) {
        Future<IoRegistration> registered = netty.register(new NioSelectableChannelIoHandle<>(socket) {
            @Override
            protected void handle(DatagramChannel ready, SelectionKey key) {}
        });
        // On the loop's own thread a registration is done at once.
        registered.syncUninterruptibly().getNow().submit(NioIoOps.READ);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The loop is run until it has ended.
    public void close() {
        netty.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        while (!netty.isTerminated()) {
            netty.runNow();
        }
    }
}
