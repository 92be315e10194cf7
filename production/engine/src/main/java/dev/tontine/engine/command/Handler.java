package dev.tontine.engine.command;

import dev.tontine.engine.event.Rejection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks the current command, and then carries it out. The virtual call also makes HotSpot compile each handler
 * separately. It would otherwise merge them into one method, and stop inlining before it reached their small calls.
 */
abstract class Handler {
    /** Returns null if the command was applied, or else the rejection. A rejected command has changed nothing. */
    abstract @Nullable Rejection handle();

    /** Adapts a method, for the commands that are too infrequent to need a class each. */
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
