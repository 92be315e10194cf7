package dev.tontine.archive;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.script.ImmediateTarget;
import dev.tontine.script.Sender;
import org.agrona.DirectBuffer;

/** A new engine in this process, as the target of a script. */
public final class EngineTarget extends ImmediateTarget {
    private final Engine engine = new Engine(this::onEvents);

    /** The engine, for looking at its state. */
    public Engine engine() {
        return engine;
    }

    @Override
    protected void apply(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        Actor actor = sender.equals(Sender.OPERATOR)
                ? Actor.OPERATOR
                : new Actor(sender.login(), sender.role(), sender.firm());
        engine.apply(actor, timeNs, command, offset, length);
    }

    @Override
    protected void runDue(long timeNs) {
        engine.advanceTo(timeNs);
    }
}
