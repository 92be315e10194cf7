package dev.tontine.benchmarks.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The figures that a command can measure, each named {@code GROUP/NAME}.
 *
 * @param mainGroup the group that is tried first for a pattern with no group
 */
record FigureNames(String mainGroup, List<String> names) {
    /** Throws an {@link IllegalArgumentException} that lists the names, if any pattern matches none. */
    Set<String> matching(List<String> patterns) {
        return patterns.stream().flatMap(pattern -> matching(pattern).stream()).collect(Collectors.toSet());
    }

    private List<String> matching(String pattern) {
        return Stream.of(pattern, mainGroup + "/" + pattern, "*/" + pattern)
                .map(glob ->
                        names.stream().filter(regex(glob).asMatchPredicate()).toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--only: no figure is named '" + pattern + "'. There are:\n  " + String.join("\n  ", names)));
    }

    private static Pattern regex(String glob) {
        return Pattern.compile(
                Arrays.stream(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }
}
