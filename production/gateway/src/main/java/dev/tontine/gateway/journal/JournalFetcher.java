package dev.tontine.gateway.journal;

import dev.tontine.gateway.wire.Text;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Copies one peer gateway's journals into ours. The peer's end of the link is a {@link JournalSupplier}. */
final class JournalFetcher {
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Journals journals;
    private final Address peer;
    private final String secret;
    private volatile boolean behind = true;
    private volatile boolean connected;
    private final Text chunk = new Text();
    private String lastLogged = "";

    JournalFetcher(Journals journals, Address peer, String secret) {
        this.journals = journals;
        this.peer = peer;
        this.secret = secret;
    }

    /** Whether the peer is reachable, and we have not yet finished the first copy of its journals. */
    boolean isBehind() {
        return behind;
    }

    boolean isConnected() {
        return connected;
    }

    /** Connects, copies and reconnects until {@code stopped} is true. */
    void run(BooleanSupplier stopped) {
        while (!stopped.getAsBoolean()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(peer.host(), peer.port()), PeerLink.TIMEOUT_MS);
                PeerLink link = new PeerLink(socket);
                link.authenticate(secret, true);
                behind = true;
                connected = true;
                logIfNew("copying the journals of the gateway at " + peer);
                while (!stopped.getAsBoolean()) {
                    behind &= fetch(link);
                }
            } catch (IOException e) {
                logIfNew("cannot copy from the gateway at " + peer + ": " + ServerLog.describe(e));
            }
            behind = false;
            connected = false;
            LockSupport.parkNanos(RETRY_NS);
        }
    }

    /** Fetches one batch of chunks, and returns whether the peer has more. */
    private boolean fetch(PeerLink link) throws IOException {
        link.writeSegmentEnds(journals);
        int next = link.in.readByte();
        for (; next == JournalSupplier.CHUNK; next = link.in.readByte()) {
            Segment segment = journals.segment(link.readName());
            long position = link.in.readLong();
            chunk.setLength(link.readCount(JournalSupplier.MAX_CHUNK_LENGTH));
            link.in.readFully(chunk.array(), 0, chunk.length());
            if (position < 0 || position > segment.length()) {
                throw new IOException("it sent a piece out of turn");
            }
            segment.write(position, chunk);
        }
        return next == JournalSupplier.MORE;
    }

    private void logIfNew(String status) {
        if (!status.equals(lastLogged)) {
            lastLogged = status;
            ServerLog.info(status);
        }
    }
}
