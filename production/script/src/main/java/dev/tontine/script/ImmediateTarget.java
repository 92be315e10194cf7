package dev.tontine.script;

import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A target in this process, which answers each command before {@link #send} returns. */
public abstract class ImmediateTarget implements Target {
    private @Nullable Answers answers;

    @Override
    public final void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public final void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        apply(sender, timeNs, command, offset, length);
        answer();
    }

    @Override
    public final void advanceTo(long timeNs) {
        runDue(timeNs);
        answer();
    }

    /** Applies a command, and gives its events to {@link #onEvents}. */
    protected abstract void apply(Sender sender, long timeNs, DirectBuffer command, int offset, int length);

    /** Runs what is due by a time, and gives its events to {@link #onEvents}. */
    protected abstract void runDue(long timeNs);

    /** A hook that runs after each command has been answered. */
    protected void onAnswered() {}

    /** Passes on the current command's events, which lie end to end. */
    protected final void onEvents(DirectBuffer events, int offset, int length) {
        Objects.requireNonNull(answers).onEvents(events, offset, length);
    }

    private void answer() {
        Objects.requireNonNull(answers).onAnswered();
        onAnswered();
    }
}
