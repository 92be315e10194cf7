package dev.tontine.engine;

import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.snapshot.SnapshotReader;
import org.agrona.DirectBuffer;

/** Rebuilds an engine from the records of {@link Engine#snapshot}. The copy behaves exactly as the original would. */
public final class EngineRestorer implements MessageSink {
    private final Venue venue = Engine.newVenue();
    private final Events events;
    private final SnapshotReader reader;

    /**
     * Starts a restore.
     *
     * @param eventSink takes the restored engine's events
     */
    public EngineRestorer(MessageSink eventSink) {
        events = new Events(eventSink);
        reader = new SnapshotReader(venue, events.stream);
    }

    /**
     * Reads the next records.
     *
     * @throws IllegalStateException if they are damaged, or from a later release
     */
    @Override
    public void accept(DirectBuffer buffer, int offset, int length) {
        reader.read(buffer, offset, length);
    }

    /**
     * Ends the restore. Call it once.
     *
     * @throws IllegalStateException if the end marker has not come
     */
    public Engine finish() {
        reader.requireEnd();
        return new Engine(venue, events);
    }
}
