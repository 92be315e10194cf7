package dev.tontine.drills;

import dev.tontine.drills.check.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How one run ended.
 *
 * @param problems all that went wrong, in words for a person
 * @param verdict the checks, if the run got as far as them
 * @param outageMs the outage as clients saw it, if the run got to its end
 * @param kept the directory of a run that failed
 */
public record Outcome(
        List<String> problems,
        Optional<Verdict> verdict,
        OptionalLong outageMs,
        long durationMs,
        List<Timeline.Entry> timeline,
        Optional<Path> kept) {
    public boolean passed() {
        return problems.isEmpty();
    }
}
