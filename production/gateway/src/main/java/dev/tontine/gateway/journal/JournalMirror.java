package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.store.Disk;
import dev.tontine.server.Daemons;
import dev.tontine.server.ServerException;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Replicates the journals between gateways, and syncs them to disk, on threads of its own. */
public final class JournalMirror implements AutoCloseable {
    private static final int MAX_ACCEPTED_SOCKETS = 32;
    private static final long SYNC_INTERVAL_NS = TimeUnit.SECONDS.toNanos(1);

    private final Journals journals;
    private final String secret;
    private final Consumer<Throwable> onFault;
    private final List<JournalFetcher> fetchers;
    private final List<JournalSupplier> suppliers = new CopyOnWriteArrayList<>();
    private final Set<Socket> acceptedSockets = ConcurrentHashMap.newKeySet();
    private final @Nullable ServerSocket listener;
    private volatile boolean closed;
    private volatile Format peersFormat = Format.NEWEST;

    /**
     * Starts the threads.
     *
     * @param own where this gateway listens for its peers, or null if it has none
     * @param onFault called if the disk fails
     */
    public JournalMirror(
            Journals journals, @Nullable Address own, List<Address> peers, String secret, Consumer<Throwable> onFault)
            throws IOException {
        this.journals = journals;
        this.secret = secret;
        this.onFault = onFault;
        fetchers = peers.stream()
                .map(peer -> new JournalFetcher(journals, peer, secret))
                .toList();
        listener = own == null ? null : listen(own);
        if (listener != null) {
            ServerSocket server = listener;
            start("listen", () -> accept(server));
        }
        fetchers.forEach(each -> start("fetch", () -> each.run(() -> closed)));
        start("sync", this::sync);
    }

    /** Whether we have copied all that each reachable peer had when we connected to it. */
    public boolean isUpToDate() {
        return fetchers.stream().noneMatch(JournalFetcher::isBehind);
    }

    /** How many peers are copying from us. */
    public int peersCopying() {
        return (int) suppliers.stream().filter(JournalSupplier::isAlive).count();
    }

    /** How many bytes of a segment every live peer has. With no live peer there is no limit, and we run alone. */
    public long lengthHeldOf(Segment segment) {
        long length = Long.MAX_VALUE;
        for (JournalSupplier peer : suppliers) {
            length = peer.isAlive() && peer.hasCaughtUp() ? Math.min(length, peer.lengthHeldOf(segment)) : length;
        }
        return length;
    }

    /** The newest format that all peers read. A peer that has gone counts with the format that it last announced. */
    public Format peersFormat() {
        Optional<Format> announced = suppliers.stream()
                .map(JournalSupplier::format)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder());
        peersFormat = announced.orElse(peersFormat);
        boolean isAboutToAnnounce = announced.isEmpty() && fetchers.stream().anyMatch(JournalFetcher::isConnected);
        return isAboutToAnnounce ? Format.V1 : peersFormat;
    }

    @Override
    public void close() {
        closed = true;
        CloseHelper.quietClose(listener);
        acceptedSockets.forEach(CloseHelper::quietClose);
    }

    private static ServerSocket listen(Address own) throws IOException {
        ServerSocket server = new ServerSocket();
        try {
            server.setReuseAddress(true);
            server.bind(new InetSocketAddress(own.host(), own.port()));
            return server;
        } catch (IOException e) {
            server.close();
            throw new ServerException("cannot listen for the other gateways on " + own, e);
        }
    }

    private void accept(ServerSocket server) {
        while (!closed) {
            try {
                Socket socket = server.accept();
                if (acceptedSockets.size() < MAX_ACCEPTED_SOCKETS) {
                    acceptedSockets.add(socket);
                    start("supply", () -> supply(socket));
                } else {
                    socket.close();
                }
            } catch (IOException closedOrOutOfFiles) {
                LockSupport.parkNanos(SYNC_INTERVAL_NS);
            }
        }
    }

    private void supply(Socket socket) {
        try (PeerLink link = new PeerLink(socket)) {
            link.authenticate(secret, false);
            JournalSupplier peer = new JournalSupplier(journals);
            suppliers.add(peer);
            try {
                peer.serve(link);
            } finally {
                suppliers.remove(peer);
            }
        } catch (IOException gone) {
            // A genuine peer logs the cause at its end, and reconnects.
        } finally {
            acceptedSockets.remove(socket);
        }
    }

    private void sync() {
        Map<String, Long> synced = new HashMap<>();
        while (!closed) {
            LockSupport.parkNanos(SYNC_INTERVAL_NS);
            for (Segment segment : journals.newest()) {
                long mark = segment.firstReport() + segment.length();
                if (!closed && !Objects.equals(synced.put(segment.key, mark), mark)) {
                    Disk.force(segment.file);
                }
            }
        }
    }

    private void start(String job, Runnable work) {
        Daemons.unstarted("journal-" + job, work, onFault).start();
    }
}
