package dev.tontine.drills.check;

import java.util.List;

/**
 * What the {@link Checker} found.
 *
 * @param commands how many the clients sent
 * @param reports how many they were given
 * @param trades how many the replay made
 */
public record Verdict(List<Problem> problems, long commands, long reports, long trades) {
    /** One way in which a check does not hold. */
    public record Problem(Check check, String sentence) {}

    /** Whether every check holds. */
    public boolean passed() {
        return problems.isEmpty();
    }

    /** What is wrong under one check: nothing, if it holds. */
    public List<String> problemsOf(Check check) {
        return problems.stream()
                .filter(problem -> problem.check() == check)
                .map(Problem::sentence)
                .toList();
    }
}
