package dev.tontine.node.consensus;

import dev.tontine.server.Daemons;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.agrona.CloseHelper;

/**
 * Keeps an idle TCP connection to each other member. The kernel closes it when that member's process dies,
 * so a crash is known at once, while a member that is only slow keeps its TCP connections. A false alarm is safe: one follower
 * cannot depose a leader.
 */
final class FailureDetector implements AutoCloseable {
    private static final int GREETING = 'T';
    private static final int MAX_INBOUND = 32;
    private static final int PROBE_INTERVAL_MS = 1000;
    private static final int SILENCE_MS = 10_000;
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Set<Socket> inbound = ConcurrentHashMap.newKeySet();
    private final Set<AutoCloseable> ownSockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger broken = new AtomicInteger();
    private final Function<String, Optional<InetAddress>> resolver;
    private volatile boolean accepting = true;
    private volatile boolean closed;

    /** Listens on this member's address, and connects to each of the others. */
    FailureDetector(List<Address> members, int memberId, Function<String, Optional<InetAddress>> resolver) {
        this.resolver = resolver;
        for (int id = 0; id < members.size(); id++) {
            int member = id;
            Address address = members.get(id);
            Daemons.start("failure-detector", id == memberId ? () -> listen(address) : () -> watch(member, address));
        }
    }

    /** The members whose TCP connections have broken since the last call, as a bit for each id. */
    int takeBroken() {
        return broken.get() == 0 ? 0 : broken.getAndSet(0);
    }

    /** Closes and refuses TCP connections, so that this member looks dead to the others until {@link #resume}. */
    void suspend() {
        accepting = false;
        CloseHelper.quietCloseAll(inbound);
    }

    void resume() {
        accepting = true;
    }

    @Override
    public void close() {
        closed = true;
        suspend();
        CloseHelper.quietCloseAll(ownSockets);
    }

    private void listen(Address address) {
        try (ServerSocket server = new ServerSocket()) {
            ownSockets.add(server);
            server.bind(new InetSocketAddress(address.host(), address.port()));
            while (!closed) {
                Socket socket = server.accept();
                inbound.add(socket);
                if (accepting && inbound.size() <= MAX_INBOUND) {
                    Daemons.start("failure-detector", () -> serve(socket));
                } else {
                    release(socket);
                }
            }
        } catch (IOException e) {
            if (!closed) {
                ServerLog.warn("cannot listen on TCP " + address + ", so the others would take leader-timeout to notice"
                        + " this node's crash: " + ServerLog.describe(e));
            }
        }
    }

    private void serve(Socket socket) {
        try {
            socket.setSoTimeout(SILENCE_MS);
            socket.getOutputStream().write(GREETING);
            while (socket.getInputStream().read() == GREETING) {
                LockSupport.parkNanos(RETRY_NS);
            }
        } catch (IOException peerHasGone) {
            // The peer reconnects when it can.
        } finally {
            release(socket);
        }
    }

    private void release(Socket socket) {
        CloseHelper.quietClose(socket);
        inbound.remove(socket);
    }

    private void watch(int member, Address address) {
        while (!closed) {
            Socket socket = new Socket();
            ownSockets.add(socket);
            if (connect(socket, address) && awaitBreak(socket, address)) {
                broken.getAndUpdate(members -> members | 1 << member);
            }
            CloseHelper.quietClose(socket);
            ownSockets.remove(socket);
            LockSupport.parkNanos(RETRY_NS);
        }
    }

    // Waits for the greeting. Otherwise a member that only refused the connection would seem to have died.
    private boolean connect(Socket socket, Address address) {
        try {
            InetAddress host = resolver.apply(address.host()).orElseThrow(UnknownHostException::new);
            socket.connect(new InetSocketAddress(host, address.port()), PROBE_INTERVAL_MS);
            socket.setSoTimeout(PROBE_INTERVAL_MS);
            return socket.getInputStream().read() == GREETING;
        } catch (IOException notThere) {
            return false;
        }
    }

    /**
     * Returns false if the member's name moves to another address first, since the connection is then to some other
     * member. These look-ups are also how the media driver, which shares the resolver, learns of the move.
     */
    private boolean awaitBreak(Socket socket, Address address) {
        try {
            while (!closed && resolver.apply(address.host()).equals(Optional.of(socket.getInetAddress()))) {
                try {
                    if (socket.getInputStream().read() < 0) {
                        return true;
                    }
                } catch (SocketTimeoutException quiet) {
                    // Only traffic shows that a host has restarted and forgotten the connection.
                    socket.getOutputStream().write(GREETING);
                }
            }
            return false;
        } catch (IOException reset) {
            return true;
        }
    }
}
