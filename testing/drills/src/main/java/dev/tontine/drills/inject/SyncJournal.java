package dev.tontine.drills.inject;

import dev.tontine.node.AeronSettings;
import io.aeron.cluster.ConsensusModule;
import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.DataHeaderFlyweight;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * When each frame of the log reached one node's disk, as seen at its system calls. A record is where the frame ends, its
 * checksum, and the time by {@link System#nanoTime}. The journal outlasts the node's processes and its directory.
 */
public final class SyncJournal {
    /** The time of a frame that has not been synced. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final int RECORD_BYTES = Long.BYTES + Integer.BYTES + Long.BYTES;
    private static final int CHECKSUM_AT = Long.BYTES;
    private static final int TIME_AT = Long.BYTES + Integer.BYTES;
    private static final int WINDOW_BYTES = 512 * RECORD_BYTES;

    private SyncJournal() {}

    private static FileChannel open(Path clusterDir, int node) throws IOException {
        return FileChannel.open(
                clusterDir.resolve("node-" + node + ".syncs"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
    }

    /** Adds to a journal. Only the thread that records the log writes, though any thread may sync. */
    public static final class Writer {
        private final FileChannel file;
        private final DataHeaderFlyweight frame = new DataHeaderFlyweight();
        private ByteBuffer unsynced = ByteBuffer.allocate(WINDOW_BYTES);
        private volatile @Nullable FileChannel unsyncedSegment;
        private long syncedBytes;

        /** Opens a node's journal. Frames that its last process wrote but never synced count as synced from now. */
        public Writer(Path clusterDir, int node) throws IOException {
            file = open(clusterDir, node);
            syncedBytes = file.size() - file.size() % RECORD_BYTES;
            ByteBuffer time = ByteBuffer.allocate(Long.BYTES);
            for (long at = syncedBytes - Long.BYTES; at > 0; at -= RECORD_BYTES) {
                file.read(time.clear(), at);
                if (time.getLong(0) != NEVER) {
                    break;
                }
                file.write(time.clear().putLong(0, System.nanoTime()), at);
            }
        }

        /** Call this before the archive writes frames to a segment, whether of the log or of a snapshot. */
        public void beforeWrite(FileChannel segment, ByteBuffer frames) throws IOException {
            int known = unsynced.position();
            for (int at = frames.position(); at < frames.limit(); ) {
                frame.wrap(frames, at, DataHeaderFlyweight.HEADER_LENGTH);
                int length = BitUtil.align(frame.frameLength(), FrameDescriptor.FRAME_ALIGNMENT);
                if (frame.streamId() != ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT) {
                    return;
                }
                if (!unsynced.hasRemaining()) {
                    unsynced = ByteBuffer.allocate(2 * unsynced.capacity()).put(unsynced.flip());
                }
                long end = (long) frame.termId() * AeronSettings.LOG_TERM_BYTES + frame.termOffset() + length;
                unsynced.putLong(end).putInt(frame.sessionId()).putLong(NEVER);
                at += length;
            }
            file.write(unsynced.slice(known, unsynced.position() - known), syncedBytes + known);
            unsyncedSegment = segment;
        }

        /** Call this after any file is synced. */
        public void afterSync(FileChannel synced) throws IOException {
            if (synced.equals(unsyncedSegment)) {
                long nowNs = System.nanoTime();
                for (int at = TIME_AT; at < unsynced.position(); at += RECORD_BYTES) {
                    unsynced.putLong(at, nowNs);
                }
                syncedBytes += file.write(unsynced.flip(), syncedBytes);
                unsynced.clear();
            }
        }
    }

    /** Looks frames up in order of position. If the log was truncated or wiped, the journal has some positions twice. */
    public static final class Reader implements AutoCloseable {
        private final FileChannel file;
        private final List<Sweep> waiting = new ArrayList<>();
        private final List<Sweep> current = new ArrayList<>();

        /** Opens a node's journal, which it then reads through once. */
        public Reader(Path clusterDir, int node) {
            try {
                file = open(clusterDir, node);
                long start = 0;
                long last = 0;
                Sweep all = new Sweep(0, file.size() - file.size() % RECORD_BYTES);
                for (; all.hasMore(); all.advance()) {
                    if (all.position() <= last) {
                        waiting.add(new Sweep(start, all.offset));
                        start = all.offset;
                    }
                    last = all.position();
                }
                waiting.add(new Sweep(start, all.offset));
                waiting.removeIf(sweep -> !sweep.hasMore());
                waiting.sort(Comparator.comparingLong(Sweep::position).reversed());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** When the frame that ends at a position, with this checksum, was first on the disk, or {@link #NEVER}. */
        public long syncedNs(long position, int checksum) {
            while (!waiting.isEmpty() && waiting.get(waiting.size() - 1).position() <= position) {
                current.add(waiting.remove(waiting.size() - 1));
            }
            long firstNs = NEVER;
            for (Sweep sweep : current) {
                while (sweep.hasMore() && sweep.position() < position) {
                    sweep.advance();
                }
                if (sweep.hasMore() && sweep.position() == position && sweep.checksum() == checksum) {
                    firstNs = Math.min(firstNs, sweep.timeNs());
                }
            }
            current.removeIf(sweep -> !sweep.hasMore());
            return firstNs;
        }

        @Override
        public void close() {
            CloseHelper.close(file);
        }

        /** A stretch of the journal in which positions only rise. */
        private final class Sweep {
            private final ByteBuffer window = ByteBuffer.allocate(WINDOW_BYTES);
            private final long end;
            private long offset;
            private long windowOffset = -WINDOW_BYTES;

            Sweep(long start, long end) {
                this.offset = start;
                this.end = end;
            }

            boolean hasMore() {
                return offset < end;
            }

            void advance() {
                offset += RECORD_BYTES;
            }

            long position() {
                return window.getLong(load());
            }

            int checksum() {
                return window.getInt(load() + CHECKSUM_AT);
            }

            long timeNs() {
                return window.getLong(load() + TIME_AT);
            }

            private int load() {
                if (offset >= windowOffset + WINDOW_BYTES) {
                    windowOffset = offset;
                    try {
                        file.read(window.clear(), offset);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
                return (int) (offset - windowOffset);
            }
        }
    }
}
