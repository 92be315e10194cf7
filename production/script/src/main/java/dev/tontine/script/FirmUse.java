package dev.tontine.script;

import java.util.Map;
import java.util.Set;

/**
 * The firms that a script leaves to be assumed or declared for it.
 *
 * @param assumedLines how many commands name no firm where one is needed, and have none to take from an earlier line
 * @param firstAssumedLine the first of those, or 0
 * @param declaredAt each firm that is declared just because a command names it, with that command's line
 * @param declaredByLines the firms that have a {@code firm} line
 */
record FirmUse(long assumedLines, long firstAssumedLine, Map<String, Long> declaredAt, Set<String> declaredByLines) {
    /** The firm for a command that names none, unless its sender has a firm. */
    static final String ASSUMED_FIRM = "A";
}
