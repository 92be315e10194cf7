package dev.tontine.archive.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Where a stopped node's recording ends: as its catalog says, or after a crash at the last whole frame. */
record RecordingEnd(Recording recording, long position) {
    static RecordingEnd of(Recording recording) {
        if (recording.stop() != Recording.OPEN) {
            return new RecordingEnd(recording, recording.stop());
        }
        long base = recording.lastSegment().orElse(recording.segmentBase(recording.start()));
        FrameCursor frames = new FrameCursor(
                recording.endingAt(base + recording.segmentLength()), Math.max(base, recording.start()));
        try {
            frames.skipToEnd();
            return new RecordingEnd(recording, frames.end());
        } catch (DamageException noMoreWholeFrames) {
            return new RecordingEnd(recording, frames.start());
        }
    }

    /**
     * Blanks what follows the end, which Aeron might take for a frame. Then syncs, since the node will vouch for all
     * before it, even what a killed process had written and not yet synced.
     */
    void settle(String name, Consumer<String> warnings) throws IOException {
        String file = recording.segmentFile(position);
        if (!recording.files().has(file)) {
            return;
        }
        long offset = position - recording.segmentBase(position);
        ByteBuffer rest = ByteBuffer.allocate((int) (recording.segmentLength() - offset));
        recording.read(position, rest);
        try (RandomAccessFile segment = new RandomAccessFile(recording.files().nameOf(file), "rw")) {
            if (rest.mismatch(ByteBuffer.allocate(rest.capacity())) >= 0) {
                warnings.accept("cutting off a half-written frame at position " + position + " of " + name + ", in "
                        + recording.files().nameOf(file));
                segment.setLength(offset);
            }
            segment.setLength(recording.segmentLength());
            segment.getFD().sync();
        }
    }
}
