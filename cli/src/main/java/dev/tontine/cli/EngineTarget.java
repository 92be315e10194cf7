package dev.tontine.cli;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A new engine in this process, as the target of a script. It answers each command before {@link #send} returns. */
public final class EngineTarget implements Target {
    private final Engine engine =
            new Engine((events, offset, length) -> answers().onEvents(events, offset, length));
    private @Nullable Answers answers;

    @Override
    public void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        Actor actor = sender.equals(Sender.OPERATOR)
                ? Actor.OPERATOR
                : new Actor(sender.login(), sender.role(), sender.firm());
        engine.apply(actor, timeNs, command, offset, length);
        answers().onAnswered();
    }

    @Override
    public void advanceTo(long timeNs) {
        engine.advanceTo(timeNs);
        answers().onAnswered();
    }

    /** The engine, for looking at its state. */
    public Engine engine() {
        return engine;
    }

    private Answers answers() {
        return Objects.requireNonNull(answers);
    }
}
