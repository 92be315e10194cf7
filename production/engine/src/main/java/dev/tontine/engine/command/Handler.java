package dev.tontine.engine.command;

import dev.tontine.engine.event.Rejection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks the command in hand, and then carries it out. Calling each through this also has HotSpot compile them apart.
 * It would otherwise make one method of them all, and stop inlining before it reached their small calls.
 */
abstract class Handler {
    /** Says why the command is refused, if it is. A refused command has changed nothing. */
    abstract @Nullable Rejection handle();

    /** For the commands that are too few to need a class each. */
    static Handler of(Supplier<@Nullable Rejection> method) {
        return new Handler() {
            @Override
            @Nullable
            Rejection handle() {
                return method.get();
            }
        };
    }
}
