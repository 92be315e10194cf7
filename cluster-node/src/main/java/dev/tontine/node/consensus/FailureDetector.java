package dev.tontine.node.consensus;

import dev.tontine.server.ServerLog;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;

/**
 * An idle TCP connection to each other member. The kernel closes it as that process dies, so a crash is known at once,
 * while a member that is merely slow keeps it. A false alarm is safe: one follower cannot depose a leader.
 */
final class FailureDetector implements AutoCloseable {
    private static final int GREETING = 'T';
    private static final int MAX_HOLDERS = 32;
    private static final int TUG_INTERVAL_MS = 1000;
    private static final int SILENCE_MS = 10_000;
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Set<Socket> holders = ConcurrentHashMap.newKeySet();
    private final Set<AutoCloseable> own = ConcurrentHashMap.newKeySet();
    private final AtomicInteger broken = new AtomicInteger();
    private volatile boolean offered = true;
    private volatile boolean closed;

    /** Listens on this member's address, and holds on to the others. */
    FailureDetector(List<Address> members, int memberId) {
        for (int id = 0; id < members.size(); id++) {
            int member = id;
            Address address = members.get(id);
            start(id == memberId ? () -> listen(address) : () -> keepHolding(member, address));
        }
    }

    /** The members whose lifelines have broken since the last call, as a bit for each id. */
    int takeBroken() {
        return broken.get() == 0 ? 0 : broken.getAndSet(0);
    }

    /** Looks dead to the others until {@link #offer} is called. */
    void withdraw() {
        offered = false;
        CloseHelper.quietCloseAll(holders);
    }

    void offer() {
        offered = true;
    }

    @Override
    public void close() {
        closed = true;
        withdraw();
        CloseHelper.quietCloseAll(own);
    }

    private void listen(Address address) {
        try (ServerSocket server = new ServerSocket()) {
            own.add(server);
            server.bind(new InetSocketAddress(address.host(), address.port()));
            while (!closed) {
                Socket holder = server.accept();
                holders.add(holder);
                if (offered && holders.size() <= MAX_HOLDERS) {
                    start(() -> serve(holder));
                } else {
                    release(holder);
                }
            }
        } catch (IOException e) {
            if (!closed) {
                ServerLog.warn("cannot listen on TCP " + address + ", so the others would take leader-timeout to notice"
                        + " this node's crash: " + ServerLog.describe(e));
            }
        }
    }

    private void serve(Socket holder) {
        try {
            holder.setSoTimeout(SILENCE_MS);
            holder.getOutputStream().write(GREETING);
            while (holder.getInputStream().read() == GREETING) {
                LockSupport.parkNanos(RETRY_NS);
            }
        } catch (IOException holderHasGone) {
            // It connects again when it can.
        } finally {
            release(holder);
        }
    }

    private void release(Socket holder) {
        CloseHelper.quietClose(holder);
        holders.remove(holder);
    }

    private void keepHolding(int member, Address address) {
        while (!closed) {
            Socket line = new Socket();
            own.add(line);
            if (connect(line, address)) {
                holdUntilBroken(line);
                broken.getAndUpdate(members -> members | 1 << member);
            }
            CloseHelper.quietClose(line);
            own.remove(line);
            LockSupport.parkNanos(RETRY_NS);
        }
    }

    // Without the greeting, a member that only turned us away would seem to have died.
    private static boolean connect(Socket line, Address address) {
        try {
            line.connect(new InetSocketAddress(address.host(), address.port()), TUG_INTERVAL_MS);
            line.setSoTimeout(TUG_INTERVAL_MS);
            return line.getInputStream().read() == GREETING;
        } catch (IOException notThere) {
            return false;
        }
    }

    private void holdUntilBroken(Socket line) {
        boolean holds = true;
        while (holds && !closed) {
            try {
                holds = line.getInputStream().read() >= 0;
            } catch (SocketTimeoutException quiet) {
                holds = tug(line);
            } catch (IOException reset) {
                holds = false;
            }
        }
    }

    // Only traffic shows that a host has restarted and forgotten the connection.
    private static boolean tug(Socket line) {
        try {
            line.getOutputStream().write(GREETING);
            return true;
        } catch (IOException reset) {
            return false;
        }
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(task, "lifeline");
        thread.setDaemon(true);
        thread.start();
    }
}
