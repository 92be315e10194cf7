package dev.tontine.gateway.session;

import org.jspecify.annotations.Nullable;

/** A backend that keeps nothing beyond its connection: each note takes effect at once. */
public abstract class LocalBackend implements Backend {
    private final Numbering numbering;
    private final Clocks clocks;

    protected LocalBackend(Numbering numbering, Clocks clocks) {
        this.numbering = numbering;
        this.clocks = clocks;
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
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public boolean hasRoom() {
        return true;
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    @Override
    public void record(Note note) {
        numbering.apply(note, clocks.wallMs());
    }

    @Override
    public void close() {}
}
