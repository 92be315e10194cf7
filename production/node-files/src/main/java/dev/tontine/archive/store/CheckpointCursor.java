package dev.tontine.archive.store;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.schema.session.CheckpointDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderDecoder;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Walks the event hashes that the live node recorded, by rising position, as far as they are sound. */
public final class CheckpointCursor {
    private static final int LENGTH = Framing.HEADER_LENGTH + CheckpointDecoder.BLOCK_LENGTH;

    private final ByteBuffer window = ByteBuffer.allocate(1024 * LENGTH).limit(0);
    private final UnsafeBuffer bytes = new UnsafeBuffer(window);
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final CheckpointDecoder decoder = new CheckpointDecoder();
    private final NodeFiles files;
    private final long limit;
    private long offset;
    private long lastPosition;

    CheckpointCursor(NodeFiles files, long limit) {
        this.files = files;
        this.limit = limit;
    }

    /** The next one, or null if there is none. */
    public @Nullable Checkpoint next() {
        if (offset + LENGTH > limit) {
            return null;
        }
        if (window.remaining() < LENGTH) {
            files.read(NodeFiles.CHECKPOINTS, offset, window.clear());
            window.flip();
        }
        int at = window.position();
        if (window.remaining() < LENGTH
                || !Framing.holds(bytes, at, LENGTH, CheckpointDecoder.TEMPLATE_ID, CheckpointDecoder.BLOCK_LENGTH)
                || decoder.wrapAndApplyHeader(bytes, at, header).logPosition() <= lastPosition) {
            return null;
        }
        window.position(at + LENGTH);
        offset += LENGTH;
        lastPosition = decoder.logPosition();
        return new Checkpoint(lastPosition, decoder.timeNs(), decoder.eventCount(), decoder.eventHash());
    }

    /** Moves past all that are sound, and returns the last of them. */
    Checkpoint skipToEnd() {
        Checkpoint last = Checkpoint.START;
        for (Checkpoint each = next(); each != null; each = next()) {
            last = each;
        }
        return last;
    }

    /** How many bytes of the file have been passed. */
    long offset() {
        return offset;
    }

    /** Whether it stopped at damage. The file is not synced, so an end that is blank or cut short is none. */
    boolean isStuck() {
        return offset + LENGTH <= limit && window.remaining() >= LENGTH && window.getLong(window.position()) != 0;
    }
}
