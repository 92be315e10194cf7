package dev.tontine.gateway.journal;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Serves one peer: each time that it says what it has, it is sent some of what it lacks. */
final class Supplying {
    static final int LONGEST_PIECE = 1 << 20;

    /** Opens a piece, or ends an answer: with more to come, or with all that there was. */
    static final int PIECE = 0;

    static final int MORE = 1;
    static final int ALL = 2;

    private static final int MOST_BYTES_AN_ANSWER = 8 << 20;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int MOST_PAUSES = 10;

    private final Journals journals;
    private final ByteBuffer piece = ByteBuffer.allocate(LONGEST_PIECE);
    private volatile Map<String, Long> held = Map.of();
    private volatile long heardNs = System.nanoTime();

    Supplying(Journals journals) {
        this.journals = journals;
    }

    /** Whether the peer is keeping up its calls. A write to a frozen one never times out. */
    boolean isAlive() {
        return System.nanoTime() - heardNs < TimeUnit.MILLISECONDS.toNanos(PeerLink.TIMEOUT_MS);
    }

    long lengthHeldOf(Segment segment) {
        return held.getOrDefault(segment.name, 0L);
    }

    /** Goes on until the link fails. */
    void serve(PeerLink link) throws IOException {
        for (boolean more = true; ; ) {
            held = link.readHoldings();
            heardNs = System.nanoTime();
            // Waiting gathers a busy session's reports into few pieces.
            for (int pauses = 0; !more && pauses < MOST_PAUSES; pauses++) {
                LockSupport.parkNanos(PAUSE_NS);
                more = !lacking().isEmpty();
            }
            more = answer(link.out);
        }
    }

    private boolean answer(DataOutputStream out) throws IOException {
        boolean more = false;
        int sent = 0;
        List<Segment> lacking = new ArrayList<>(lacking());
        // So that a busy few cannot keep the rest waiting.
        Collections.shuffle(lacking);
        for (Segment segment : lacking) {
            long from = lengthHeldOf(segment);
            long missing = segment.length() - from;
            int length = (int) Math.min(missing, Math.min(LONGEST_PIECE, MOST_BYTES_AN_ANSWER - sent));
            more |= length < missing;
            if (length > 0) {
                try (FileChannel file = FileChannel.open(segment.file)) {
                    Disk.read(file, piece.clear().limit(length), from);
                }
                out.writeByte(PIECE);
                out.writeUTF(segment.name);
                out.writeLong(from);
                out.writeInt(piece.position());
                out.write(piece.array(), 0, piece.position());
                sent += length;
            }
        }
        out.writeByte(more ? MORE : ALL);
        out.flush();
        return more;
    }

    private List<Segment> lacking() {
        Map<String, String> newest = new HashMap<>();
        held.keySet().forEach(name -> newest.put(new Segment(Path.of(name)).key, name));
        return journals.newest().stream()
                .filter(segment -> segment.name.compareTo(newest.getOrDefault(segment.key, "")) >= 0
                        && segment.length() > lengthHeldOf(segment))
                .toList();
    }
}
