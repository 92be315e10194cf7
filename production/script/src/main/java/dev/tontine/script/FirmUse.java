package dev.tontine.script;

import java.util.Map;
import java.util.Set;

/**
 * What a script leaves to be guessed or declared about firms.
 *
 * @param assumedLines how many commands name no firm where one is needed, and have none to take from an earlier line
 * @param firstAssumedLine the first of those, or 0
 * @param declaredAt each firm that is declared just because a command names it, with that command's line
 * @param declaredByLines those that have a {@code firm} line
 */
public record FirmUse(
        long assumedLines, long firstAssumedLine, Map<String, Long> declaredAt, Set<String> declaredByLines) {
    /** The firm that such a command is given, unless its sender has one. */
    public static final String ASSUMED_FIRM = "A";

    /** Whether nothing is assumed, and nothing declared but by a line of its own. */
    public boolean isExplicit() {
        return assumedLines == 0 && declaredAt.isEmpty();
    }
}
