package dev.tontine.gateway.session;

import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A backend that keeps nothing beyond its connection: each note takes effect at once. */
public abstract class LocalBackend implements Backend {
    private final SequenceState sequence;
    private final Clocks clocks;

    /** {@code directory} holds the backlog of messages for a slow firm. */
    protected LocalBackend(Path directory, Clocks clocks) {
        this.clocks = clocks;
        sequence = new SequenceState(directory, UUID.randomUUID().toString());
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public @Nullable String failure() {
        return null;
    }

    @Override
    public SequenceState sequence() {
        return sequence;
    }

    @Override
    public boolean isVenueClosed() {
        return false;
    }

    @Override
    public boolean hasRoom() {
        return true;
    }

    @Override
    public boolean isAllApplied() {
        return true;
    }

    @Override
    public void record(Note note) {
        sequence.apply(note, clocks.wallMs());
    }

    @Override
    public void close() {
        sequence.delete();
    }
}
