package dev.tontine.archive.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tontine.schema.session.CheckpointDecoder;
import dev.tontine.schema.session.CheckpointEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A node's record of how far the log is known to be committed, with the event hash at each point. Aeron keeps neither on
 * disk. The file is a sequence of {@code Checkpoint} messages at rising positions. It is not synced, so a crash may lose
 * its end.
 */
public final class Checkpoints implements AutoCloseable {
    static final int LENGTH = Framing.HEADER_LENGTH + CheckpointEncoder.BLOCK_LENGTH;

    /** The count and running hash of the events that the log produced up to a position. */
    public record Checkpoint(long logPosition, long timeNs, long eventCount, long eventHash) {
        /** The checkpoint of a new venue. */
        public static final Checkpoint START = new Checkpoint(0, 0, 0, 0);
    }

    private final FileChannel channel;
    private Checkpoint last = Checkpoint.START;
    private long end;

    /** Finds the last whole checkpoint at or before a log position. A crash may have torn those at the end. */
    private Checkpoints(FileChannel channel, long maxLogPosition) throws IOException {
        this.channel = channel;
        for (end = channel.size() / LENGTH * LENGTH; end > 0; end -= LENGTH) {
            ByteBuffer bytes = ByteBuffer.allocate(LENGTH);
            channel.read(bytes, end - LENGTH);
            Checkpoint found = decode(new UnsafeBuffer(bytes), 0);
            if (found != null && found.logPosition() <= maxLogPosition) {
                last = found;
                break;
            }
        }
    }

    /** The latest checkpoint in a running or stopped node's file, or {@link Checkpoint#START} if it is empty or missing. */
    public static Checkpoint lastIn(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ)) {
            return new Checkpoints(channel, Long.MAX_VALUE).last;
        } catch (NoSuchFileException noneYet) {
            return Checkpoint.START;
        }
    }

    /** Truncates a stopped node's file, to drop the checkpoints beyond a log position. */
    public static void cutBack(Path file, long logPosition) throws IOException {
        try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
            channel.truncate(new Checkpoints(channel, logPosition).end);
        }
    }

    public static Checkpoints openToAppend(Path file) throws IOException {
        return new Checkpoints(FileChannel.open(file, CREATE, READ, WRITE), Long.MAX_VALUE);
    }

    /** Appends a checkpoint. One that is not beyond the latest, as while a restarted node replays, is ignored. */
    public void append(Checkpoint checkpoint) throws IOException {
        if (checkpoint.logPosition() <= last.logPosition()) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH);
        new CheckpointEncoder()
                .wrapAndApplyHeader(new UnsafeBuffer(bytes), 0, new MessageHeaderEncoder())
                .logPosition(checkpoint.logPosition())
                .timeNs(checkpoint.timeNs())
                .eventCount(checkpoint.eventCount())
                .eventHash(checkpoint.eventHash());
        if (channel.write(bytes, end) == LENGTH) {
            end += LENGTH;
            last = checkpoint;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** The checkpoint at an offset, or null if it is blank or damaged. */
    static @Nullable Checkpoint decode(DirectBuffer bytes, int offset) {
        if (!Framing.holds(bytes, offset, LENGTH, CheckpointDecoder.TEMPLATE_ID, CheckpointDecoder.BLOCK_LENGTH)) {
            return null;
        }
        CheckpointDecoder saved = new CheckpointDecoder().wrapAndApplyHeader(bytes, offset, new MessageHeaderDecoder());
        return new Checkpoint(saved.logPosition(), saved.timeNs(), saved.eventCount(), saved.eventHash());
    }
}
