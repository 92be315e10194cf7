package dev.tontine.archive.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.protocol.DataHeaderFlyweight;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where a recording's whole frames end. The catalog says so only after a clean stop.
 *
 * @param position the end of the last frame before any that is missing or fails its checks
 * @param writtenEnd the end of all that was written, which is later unless the tail is {@link Tail#BLANK}
 */
record RecordingEnd(Recording recording, long position, long writtenEnd, Tail tail) {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int ATTEMPTS = 3;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(30);

    /** What follows the whole frames. */
    enum Tail {
        BLANK,
        /** One half-written frame, with nothing after it. */
        TORN,
        /** A bad frame with more frames after it. */
        DAMAGED
    }

    /** For a stopped node, which may have crashed before it created a recording's first segment. */
    static RecordingEnd of(Recording recording) {
        boolean empty =
                recording.stop() == Recording.OPEN && recording.lastSegment().isEmpty();
        return find(empty ? recording.endingAt(recording.start()) : recording);
    }

    /** For a node that may be running, where a frame that is being written looks torn for a moment. */
    static RecordingEnd ofLive(Recording recording) {
        RecordingEnd end = find(recording);
        for (int attempt = 1; end.tail == Tail.TORN && attempt < ATTEMPTS; attempt++) {
            LockSupport.parkNanos(PAUSE_NS);
            end = find(recording);
        }
        return end;
    }

    /**
     * Blanks the tail, which Aeron might take for frames. That includes a damaged tail, because a power cut can leave
     * later pages of one write on disk without earlier ones. Then syncs the segment: the node will acknowledge all that
     * remains, including what a killed process had not synced.
     */
    void truncateAndSync(String name, Consumer<String> warnings) throws IOException {
        String file = recording.segmentFile(position);
        if (!recording.files().has(file)) {
            return;
        }
        long base = recording.segmentBase(position);
        try (RandomAccessFile segment = new RandomAccessFile(recording.files().nameOf(file), "rw")) {
            if (endOfWriting(recording, base) > position) {
                String lost = tail == Tail.DAMAGED ? "a damaged frame and the frames after it" : "a half-written frame";
                warnings.accept("cutting off " + lost + " at position " + position + " of " + name + ", in "
                        + recording.files().nameOf(file));
                segment.setLength(position - base);
            }
            segment.setLength(recording.segmentLength());
            segment.getFD().sync();
        }
    }

    private static RecordingEnd find(Recording recording) {
        if (recording.stop() != Recording.OPEN) {
            return new RecordingEnd(recording, recording.stop(), recording.stop(), Tail.BLANK);
        }
        long base = recording.lastSegment().orElse(recording.segmentBase(recording.start()));
        long from = Math.max(base, recording.start());
        Recording written = recording.endingAt(Math.max(from, endOfWriting(recording, base)));
        FrameCursor frames = new FrameCursor(written, from);
        try {
            frames.skipToEnd();
            return new RecordingEnd(recording, frames.end(), frames.end(), Tail.BLANK);
        } catch (DamageException badFrame) {
            Tail tail = hasFrameAfter(written, frames.start()) ? Tail.DAMAGED : Tail.TORN;
            return new RecordingEnd(recording, frames.start(), written.stop(), tail);
        }
    }

    /** The position after the segment's last byte that is not zero. */
    private static long endOfWriting(Recording recording, long base) {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
        ByteBuffer zeros = ByteBuffer.allocate(CHUNK_BYTES);
        for (long at = base + recording.segmentLength() - CHUNK_BYTES; at >= base; at -= CHUNK_BYTES) {
            recording.read(at, chunk.clear());
            if (chunk.mismatch(zeros) >= 0) {
                int length = CHUNK_BYTES;
                while (chunk.get(length - 1) == 0) {
                    length--;
                }
                return at + length;
            }
        }
        return base;
    }

    /** Looks for a later frame header, which can be recognised because it holds its own term offset. */
    private static boolean hasFrameAfter(Recording recording, long position) {
        int step = DataHeaderFlyweight.HEADER_LENGTH;
        if (recording.stop() - position > recording.mtu()) {
            return true;
        }
        ByteBuffer rest = ByteBuffer.allocate(recording.mtu() + step).order(LITTLE_ENDIAN);
        recording.read(position, rest);
        return IntStream.iterate(step, at -> position + at < recording.stop(), at -> at + step)
                .anyMatch(at -> rest.getInt(at + DataHeaderFlyweight.STREAM_ID_FIELD_OFFSET) == recording.streamId()
                        && rest.getInt(at + DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET)
                                == ((position + at) & (recording.termLength() - 1)));
    }
}
