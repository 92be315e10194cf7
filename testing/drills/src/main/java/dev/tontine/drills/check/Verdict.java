package dev.tontine.drills.check;

import java.util.List;

/**
 * What the {@link Checker} found.
 *
 * @param commands how many commands the clients sent
 * @param reports how many reports the clients received
 * @param trades how many trades the replay made
 */
public record Verdict(List<Problem> problems, long commands, long reports, long trades) {
    /** One failure of a check. */
    public record Problem(Check check, String sentence) {}

    public boolean passed() {
        return problems.isEmpty();
    }

    /** The failures of one check, which are none if it passed. */
    public List<String> problemsOf(Check check) {
        return problems.stream()
                .filter(problem -> problem.check() == check)
                .map(Problem::sentence)
                .toList();
    }
}
