package dev.tontine.transport;

import io.aeron.driver.Configuration;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.media.PortManager;
import io.aeron.driver.media.WildcardPortManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;

/**
 * Lets a thread sleep until one of a media driver's sockets has a datagram. Aeron itself only polls. One thread may wait
 * while another runs the driver.
 */
public final class SocketWaiter implements AutoCloseable {

    private final Selector selector;
    private volatile boolean woken;

    public SocketWaiter() {
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Watches a socket until it is closed. It may be called for a socket that is watched or ignored already. */
    public void add(DatagramChannel socket) {
        register(socket, SelectionKey.OP_READ);
    }

    /** Leaves a socket's datagrams to be found when something else ends the wait. */
    public void ignore(DatagramChannel socket) {
        register(socket, 0);
    }

    /**
     * The driver's {@link MediaDriver.Context#receiverPortManager}. A closed socket keeps its port until every selector
     * has let it go, and the driver may bind that port again at once.
     */
    public PortManager portManager() {
        String range = System.getProperty(Configuration.RECEIVER_WILDCARD_PORT_RANGE_PROP_NAME);
        return new WildcardPortManager(WildcardPortManager.parsePortRange(range), false) {
            @Override
            public void freeManagedPort(InetSocketAddress address) {
                wakeUp();
                select(0);
                super.freeManagedPort(address);
            }
        };
    }

    /** Sleeps until a datagram, a {@link #wakeUp} or the timeout, which must be positive. */
    public void await(int timeoutMs) {
        select(timeoutMs);
    }

    /** As {@link #await}, but keeps its core. */
    public void spin(int timeoutMs) {
        long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        while (!woken && select(0) == 0 && System.nanoTime() - endNs < 0) {
            Thread.onSpinWait();
        }
        woken = false;
    }

    /** Ends the current wait, or else the next. */
    public void wakeUp() {
        woken = true;
        selector.wakeup();
    }

    @Override
    public void close() {
        CloseHelper.quietClose(selector);
    }

    private void register(DatagramChannel socket, int operations) {
        try {
            socket.register(selector, operations);
        } catch (ClosedChannelException | ClosedSelectorException | CancelledKeyException closed) {
            // Nothing more can come.
        }
        wakeUp();
    }

    private int select(int timeoutMs) {
        try {
            return timeoutMs == 0 ? selector.selectNow(ready -> {}) : selector.select(ready -> {}, timeoutMs);
        } catch (ClosedSelectorException closedByAnotherThread) {
            return 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
