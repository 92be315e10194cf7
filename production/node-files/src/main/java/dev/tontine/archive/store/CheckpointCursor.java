package dev.tontine.archive.store;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Iterates over a node's checkpoints in log order, up to the first damaged one. */
public final class CheckpointCursor {
    private static final int LENGTH = Checkpoints.LENGTH;

    private final ByteBuffer window = ByteBuffer.allocate(1024 * LENGTH).limit(0);
    private final UnsafeBuffer bytes = new UnsafeBuffer(window);

    private final NodeFiles files;
    private final long limit;
    private long offset;
    private long lastPosition;

    CheckpointCursor(NodeFiles files, long limit) {
        this.files = files;
        this.limit = limit;
    }

    /** The next checkpoint, or null if there is none. */
    public @Nullable Checkpoint next() {
        if (offset + LENGTH > limit) {
            return null;
        }
        if (window.remaining() < LENGTH) {
            files.read(NodeFiles.CHECKPOINTS, offset, window.clear());
            window.flip();
        }
        int at = window.position();
        Checkpoint next = window.remaining() < LENGTH ? null : Checkpoints.decode(bytes, at);
        if (next == null || next.logPosition() <= lastPosition) {
            return null;
        }
        window.position(at + LENGTH);
        offset += LENGTH;
        lastPosition = next.logPosition();
        return next;
    }

    /** Moves past all the valid checkpoints, and returns the last one. */
    Checkpoint skipToEnd() {
        Checkpoint last = Checkpoint.START;
        for (Checkpoint each = next(); each != null; each = next()) {
            last = each;
        }
        return last;
    }

    /** How many bytes of the file have been read. */
    long offset() {
        return offset;
    }

    /** Whether the cursor stopped at damage. The file is not synced, so a blank or truncated end is not damage. */
    boolean stoppedAtDamage() {
        return offset + LENGTH <= limit && window.remaining() >= LENGTH && window.getLong(window.position()) != 0;
    }
}
