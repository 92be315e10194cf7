package dev.tontine.archive;

import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.engine.Engine;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.Sender;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A replay listener that remembers the current log entry and command. A subclass that overrides one of these methods
 * must call it to keep the fields that it sets.
 */
public abstract class TrackingListener implements ReplayListener {
    protected final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    protected int commandLength;
    /** Null during a scheduled change, which has no command. */
    protected @Nullable Sender sender;

    protected long request;
    protected long position;
    protected long timeNs;
    protected boolean confirmed = true;
    private @Nullable Engine engine;

    /** The engine that is being replayed. It may be read between steps, and never changed. */
    protected final Engine engine() {
        return Objects.requireNonNull(engine);
    }

    @Override
    public void onStart(Exchange exchange) {
        engine = exchange.engine();
    }

    @Override
    public void onEntry(long entryPosition, long entryTimeNs, boolean entryConfirmed) {
        position = entryPosition;
        timeNs = entryTimeNs;
        confirmed = entryConfirmed;
    }

    @Override
    public void onScheduleDue(long atNs) {
        sender = null;
        request = 0;
    }

    @Override
    public void onCommand(Sender from, long number, long atNs, DirectBuffer bytes, int offset, int length) {
        sender = from;
        request = number;
        command.putBytes(0, bytes, offset, length);
        commandLength = length;
    }
}
