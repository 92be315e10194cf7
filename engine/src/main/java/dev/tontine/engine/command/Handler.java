package dev.tontine.engine.command;

import dev.tontine.engine.event.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * Checks the command in hand, and then carries it out. Calling each through this also has HotSpot compile them apart.
 * It would otherwise make one method of them all, and stop inlining before it reached their small calls.
 */
@FunctionalInterface
interface Handler {
    /** Says why the command is refused, if it is. A refused command has changed nothing. */
    @Nullable
    Rejection handle();
}
