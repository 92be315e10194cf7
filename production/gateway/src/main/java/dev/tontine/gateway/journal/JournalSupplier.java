package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.store.Disk;
import dev.tontine.gateway.wire.Text;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Serves one peer: each time that it says what it has, it is sent some of what it lacks. */
final class JournalSupplier {
    static final int MAX_PIECE_LENGTH = 1 << 20;

    /** Opens a piece, or ends an answer: with more to come, or with all that there was. */
    static final int PIECE = 0;

    static final int MORE = 1;
    static final int ALL = 2;

    private static final int MAX_BYTES_AN_ANSWER = 8 << 20;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(40);
    private static final int MAX_PAUSES = 5;
    private static final int PIECES_A_PAUSE = 40;

    private final Journals journals;
    private final Text piece = new Text();
    private int piecesSent;
    private volatile Map<String, PeerLink.Holding> held = Map.of();
    private volatile @Nullable Format format;
    private volatile boolean caughtUp;
    private volatile long heardNs = System.nanoTime();

    JournalSupplier(Journals journals) {
        this.journals = journals;
    }

    /** Whether the peer is keeping up its calls. A write to a frozen one never times out. */
    boolean isAlive() {
        return System.nanoTime() - heardNs < TimeUnit.MILLISECONDS.toNanos(PeerLink.TIMEOUT_MS);
    }

    /** Whether it has once had all that we had. Until then it answers no logon, and no session waits for it. */
    boolean hasCaughtUp() {
        return caughtUp;
    }

    /** The newest format that it reads, once it has said what it holds. */
    @Nullable
    Format format() {
        return format;
    }

    long lengthHeldOf(Segment segment) {
        PeerLink.Holding holding = held.get(segment.key);
        return holding != null && holding.name().equals(segment.name) ? holding.length() : 0;
    }

    /** Goes on until the link fails. */
    void serve(PeerLink link) throws IOException {
        for (boolean more = true; ; ) {
            held = link.readHoldings();
            heardNs = System.nanoTime();
            format = held.containsKey(PeerLink.FORMAT_KEY) ? Format.V2 : Format.V1;
            // Waiting gathers a busy session's reports into few pieces, and the more sessions are busy, the more it
            // saves.
            for (int pauses = 0; !more && pauses < MAX_PAUSES; pauses++) {
                LockSupport.parkNanos(PAUSE_NS);
                more = pauses >= piecesSent / PIECES_A_PAUSE && !lacking().isEmpty();
            }
            more = answer(link.out);
            caughtUp = caughtUp || !more;
        }
    }

    private boolean answer(DataOutputStream out) throws IOException {
        boolean more = false;
        int sent = 0;
        List<Segment> lacking = new ArrayList<>(lacking());
        // So that a busy few cannot keep the rest waiting.
        Collections.shuffle(lacking);
        piecesSent = lacking.size();
        for (Segment segment : lacking) {
            long from = lengthHeldOf(segment);
            long missing = segment.length() - from;
            int length = (int) Math.min(missing, Math.min(MAX_PIECE_LENGTH, MAX_BYTES_AN_ANSWER - sent));
            more |= length < missing || segment != journals.of(segment.key).get(0);
            if (length > 0) {
                try (FileChannel file = FileChannel.open(segment.file)) {
                    Disk.read(file, from, length, piece);
                }
                out.writeByte(PIECE);
                out.writeUTF(segment.name);
                out.writeLong(from);
                out.writeInt(piece.length());
                out.write(piece.array(), 0, piece.length());
                sent += length;
            }
        }
        out.writeByte(more ? MORE : ALL);
        out.flush();
        return more;
    }

    /** For each journal, the oldest segment of which the peer lacks some and has no later one. */
    private List<Segment> lacking() {
        List<Segment> lacking = new ArrayList<>();
        for (String key : journals.keys()) {
            PeerLink.Holding holding = held.get(key);
            journals.of(key).stream()
                    .filter(segment -> (holding == null || segment.name.compareTo(holding.name()) >= 0)
                            && segment.length() > lengthHeldOf(segment))
                    .reduce((newer, older) -> older)
                    .ifPresent(lacking::add);
        }
        return lacking;
    }
}
