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

/** Keeps our journals as long as one peer's. */
final class JournalFetcher {
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Journals journals;
    private final Address peer;
    private final String secret;
    private volatile boolean behind = true;
    private volatile boolean connected;
    private final Text piece = new Text();
    private String lastNews = "";

    JournalFetcher(Journals journals, Address peer, String secret) {
        this.journals = journals;
        this.peer = peer;
        this.secret = secret;
    }

    /** Whether the peer may have much that we lack, and can still have it from there. */
    boolean isBehind() {
        return behind;
    }

    boolean isConnected() {
        return connected;
    }

    /** Goes on until it is told to stop. */
    void run(BooleanSupplier stopped) {
        while (!stopped.getAsBoolean()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(peer.host(), peer.port()), PeerLink.TIMEOUT_MS);
                PeerLink link = new PeerLink(socket);
                link.authenticate(secret, true);
                behind = true;
                connected = true;
                tell("copying the journals of the gateway at " + peer);
                while (!stopped.getAsBoolean()) {
                    behind &= fetch(link);
                }
            } catch (IOException e) {
                tell("cannot copy from the gateway at " + peer + ": " + ServerLog.describe(e));
            }
            behind = false;
            connected = false;
            LockSupport.parkNanos(RETRY_NS);
        }
    }

    /** Says whether there is more. */
    private boolean fetch(PeerLink link) throws IOException {
        link.writeHoldings(journals);
        int next = link.in.readByte();
        for (; next == JournalSupplier.PIECE; next = link.in.readByte()) {
            Segment segment = journals.segment(link.readName());
            long position = link.in.readLong();
            piece.setLength(link.readCount(JournalSupplier.MAX_PIECE_LENGTH));
            link.in.readFully(piece.array(), 0, piece.length());
            if (position < 0 || position > segment.length()) {
                throw new IOException("it sent a piece out of turn");
            }
            segment.write(position, piece);
        }
        return next == JournalSupplier.MORE;
    }

    private void tell(String news) {
        if (!news.equals(lastNews)) {
            lastNews = news;
            ServerLog.info(news);
        }
    }
}
