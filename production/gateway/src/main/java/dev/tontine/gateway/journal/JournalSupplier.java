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

/** Serves one peer's {@link JournalFetcher}, which says how far its journals reach and is sent what follows. */
final class JournalSupplier {
    static final int MAX_CHUNK_LENGTH = 1 << 20;

    /** Markers in an answer. CHUNK starts a chunk. MORE and ALL end the answer, and say whether anything is left. */
    static final int CHUNK = 0;

    static final int MORE = 1;
    static final int ALL = 2;

    private static final int MAX_BYTES_PER_ANSWER = 8 << 20;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(40);
    private static final int MAX_PAUSES = 5;
    private static final int CHUNKS_PER_PAUSE = 40;

    private final Journals journals;
    private final Text chunk = new Text();
    private int chunksSent;
    private volatile Map<String, PeerLink.SegmentEnd> peerEnds = Map.of();
    private volatile @Nullable Format format;
    private volatile boolean caughtUp;
    private volatile long lastRequestNs = System.nanoTime();

    JournalSupplier(Journals journals) {
        this.journals = journals;
    }

    /** Whether the peer is still sending requests. A write to a frozen peer would never time out. */
    boolean isAlive() {
        return System.nanoTime() - lastRequestNs < TimeUnit.MILLISECONDS.toNanos(PeerLink.TIMEOUT_MS);
    }

    /** Whether the peer has ever had all that we had. Until then it answers no logon, and no session waits for it. */
    boolean hasCaughtUp() {
        return caughtUp;
    }

    /** The newest format that the peer reads, or null before its first request. */
    @Nullable
    Format format() {
        return format;
    }

    long lengthHeldOf(Segment segment) {
        PeerLink.SegmentEnd end = peerEnds.get(segment.key);
        return end != null && end.name().equals(segment.name) ? end.length() : 0;
    }

    /** Answers requests until the link fails. */
    void serve(PeerLink link) throws IOException {
        for (boolean more = true; ; ) {
            peerEnds = link.readSegmentEnds();
            lastRequestNs = System.nanoTime();
            format = peerEnds.containsKey(PeerLink.FORMAT_KEY) ? Format.V2 : Format.V1;
            // Pausing batches a busy session's reports into fewer chunks. The more sessions are busy, the longer the
            // pause.
            for (int pauses = 0; !more && pauses < MAX_PAUSES; pauses++) {
                LockSupport.parkNanos(PAUSE_NS);
                more = pauses >= chunksSent / CHUNKS_PER_PAUSE
                        && !segmentsToSend().isEmpty();
            }
            more = answer(link.out);
            caughtUp = caughtUp || !more;
        }
    }

    private boolean answer(DataOutputStream out) throws IOException {
        boolean more = false;
        int sent = 0;
        List<Segment> segmentsToSend = new ArrayList<>(segmentsToSend());
        // Shuffled so that a few busy sessions cannot starve the rest.
        Collections.shuffle(segmentsToSend);
        chunksSent = segmentsToSend.size();
        for (Segment segment : segmentsToSend) {
            long from = lengthHeldOf(segment);
            long missing = segment.length() - from;
            int length = (int) Math.min(missing, Math.min(MAX_CHUNK_LENGTH, MAX_BYTES_PER_ANSWER - sent));
            more |= length < missing || segment != journals.of(segment.key).get(0);
            if (length > 0) {
                try (FileChannel file = FileChannel.open(segment.file)) {
                    Disk.read(file, from, length, chunk);
                }
                out.writeByte(CHUNK);
                out.writeUTF(segment.name);
                out.writeLong(from);
                out.writeInt(chunk.length());
                out.write(chunk.array(), 0, chunk.length());
                sent += length;
            }
        }
        out.writeByte(more ? MORE : ALL);
        out.flush();
        return more;
    }

    /** For each journal that the peer is behind on, the segment to send next: the oldest from the peer's newest on. */
    private List<Segment> segmentsToSend() {
        List<Segment> segmentsToSend = new ArrayList<>();
        for (String key : journals.keys()) {
            PeerLink.SegmentEnd end = peerEnds.get(key);
            journals.of(key).stream()
                    .filter(segment -> (end == null || segment.name.compareTo(end.name()) >= 0)
                            && segment.length() > lengthHeldOf(segment))
                    .reduce((newer, older) -> older)
                    .ifPresent(segmentsToSend::add);
        }
        return segmentsToSend;
    }
}
