package dev.tontine.archive.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.protocol.DataHeaderFlyweight;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Where the log of a running or crashed node ends, which its catalog does not say.
 *
 * @param torn whether a frame that was only partly written lies there
 */
record LogTail(long end, boolean torn) {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int ATTEMPTS = 3;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(30);

    static LogTail of(Recording log) {
        LogTail tail = scan(log);
        // A frame that a running node is writing at this moment looks torn too.
        for (int attempt = 1; tail.torn && attempt < ATTEMPTS; attempt++) {
            LockSupport.parkNanos(PAUSE_NS);
            tail = scan(log);
        }
        return tail;
    }

    private static LogTail scan(Recording log) {
        long base = log.lastSegment().orElse(log.segmentBase(log.start()));
        long from = Math.max(base, log.start());
        long written = Math.max(from, endOfWriting(log, base));
        FrameCursor frames = new FrameCursor(log.endingAt(written), from);
        try {
            frames.skipToEnd();
            return new LogTail(frames.end(), false);
        } catch (DamageException e) {
            // Damage with whole frames after it is no torn end. Whoever reads that far is told of it.
            boolean last = !hasFrameAfter(log.endingAt(written), frames.start());
            return last ? new LogTail(frames.start(), true) : new LogTail(written, false);
        }
    }

    /** The position after the segment's last byte that is not zero. */
    private static long endOfWriting(Recording log, long base) {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
        ByteBuffer zeros = ByteBuffer.allocate(CHUNK_BYTES);
        for (long at = base + log.segmentLength() - CHUNK_BYTES; at >= base; at -= CHUNK_BYTES) {
            log.read(at, chunk.clear());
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

    /** Looks for a later header, which gives itself away by holding its own offset in its term. */
    private static boolean hasFrameAfter(Recording log, long position) {
        int step = DataHeaderFlyweight.HEADER_LENGTH;
        if (log.stop() - position > log.mtu()) {
            return true;
        }
        ByteBuffer rest = ByteBuffer.allocate(log.mtu() + step).order(LITTLE_ENDIAN);
        log.read(position, rest);
        return IntStream.iterate(step, at -> position + at < log.stop(), at -> at + step)
                .anyMatch(at -> rest.getInt(at + DataHeaderFlyweight.STREAM_ID_FIELD_OFFSET) == log.streamId()
                        && rest.getInt(at + DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET)
                                == ((position + at) & (log.termLength() - 1)));
    }
}
