package dev.tontine.archive.store;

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
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A node's record of how far the log is known to be committed, with the event hash at each point. Aeron keeps neither
 * on disk. It is a run of {@code Checkpoint} messages at rising positions, and is not synced: a crash may lose its end.
 */
public final class Checkpoints implements AutoCloseable {
    private static final int LENGTH = Framing.HEADER_LENGTH + CheckpointEncoder.BLOCK_LENGTH;

    /** The entries of the log up to a position gave this many events, with this running hash. */
    public record Checkpoint(long logPosition, long timeNs, long eventCount, long eventHash) {
        /** Where a new venue stands. */
        public static final Checkpoint START = new Checkpoint(0, 0, 0, 0);
    }

    private final FileChannel channel;
    private long count;

    private Checkpoints(FileChannel channel) throws IOException {
        this.channel = channel;
        count = channel.size() / LENGTH;
        dropTornEnd();
    }

    /** Opens the file of a running or a stopped node, to read what it holds now. */
    public static Checkpoints open(Path file) throws IOException {
        return new Checkpoints(FileChannel.open(file, StandardOpenOption.READ));
    }

    /** The latest in a file, or {@link Checkpoint#START} if there is none or no file. */
    public static Checkpoint lastIn(Path file) throws IOException {
        try (Checkpoints checkpoints = open(file)) {
            return checkpoints.last();
        } catch (NoSuchFileException noneYet) {
            return Checkpoint.START;
        }
    }

    /** Drops those at the end of a stopped node's file that lie beyond a position. */
    public static void cutBack(Path file, long logPosition) throws IOException {
        try (Checkpoints checkpoints = openToAppend(file)) {
            while (checkpoints.last().logPosition() > logPosition) {
                checkpoints.count--;
                checkpoints.dropTornEnd();
            }
            checkpoints.channel.truncate(checkpoints.count * LENGTH);
        }
    }

    public static Checkpoints openToAppend(Path file) throws IOException {
        return new Checkpoints(
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
    }

    /** How many there are. */
    public long count() {
        return count;
    }

    /** Reads one, counting from 0. */
    public Checkpoint get(long index) throws IOException {
        UnsafeBuffer bytes = read(Objects.checkIndex(index, count));
        if (!isWhole(bytes)) {
            throw new IOException("the checkpoint at byte " + index * LENGTH + " is damaged");
        }
        CheckpointDecoder saved = new CheckpointDecoder().wrapAndApplyHeader(bytes, 0, new MessageHeaderDecoder());
        return new Checkpoint(saved.logPosition(), saved.timeNs(), saved.eventCount(), saved.eventHash());
    }

    /** The latest, or {@link Checkpoint#START} if there is none. */
    public Checkpoint last() throws IOException {
        return count == 0 ? Checkpoint.START : get(count - 1);
    }

    /** Adds one, unless it is no further on than the last, as while a restarted node replays. */
    public void append(Checkpoint checkpoint) throws IOException {
        if (checkpoint.logPosition() <= last().logPosition()) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH);
        new CheckpointEncoder()
                .wrapAndApplyHeader(new UnsafeBuffer(bytes), 0, new MessageHeaderEncoder())
                .logPosition(checkpoint.logPosition())
                .timeNs(checkpoint.timeNs())
                .eventCount(checkpoint.eventCount())
                .eventHash(checkpoint.eventHash());
        if (channel.write(bytes, count * LENGTH) == LENGTH) {
            count++;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void dropTornEnd() throws IOException {
        while (count > 0 && !isWhole(read(count - 1))) {
            count--;
        }
    }

    private UnsafeBuffer read(long index) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH);
        channel.read(bytes, index * LENGTH);
        return new UnsafeBuffer(bytes);
    }

    private static boolean isWhole(DirectBuffer bytes) {
        return Framing.holds(bytes, 0, LENGTH, CheckpointDecoder.TEMPLATE_ID, CheckpointDecoder.BLOCK_LENGTH);
    }
}
