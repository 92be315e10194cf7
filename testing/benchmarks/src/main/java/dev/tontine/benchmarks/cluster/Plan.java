package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code bench cluster} or {@code bench fix}.
 *
 * @param chosen the names of the figures to take
 * @param rate commands per second for the round trips
 * @param parent where the scratch folders go
 * @param maxWarmUpTurns the most turns that a system may take for its JIT compilers to go quiet
 */
record Plan(
        Report report,
        Set<String> chosen,
        int rounds,
        long turnNs,
        int rate,
        Path parent,
        LocalVenue.@Nullable Build baseline,
        int maxWarmUpTurns) {
    /** What a figure's name ends with if its peer is the baseline. */
    static final String BASELINE = "-baseline";

    /** The figures that can be taken with this baseline, or without one. */
    static List<String> possible(List<String> names, @Nullable Path baseline) {
        return names.stream()
                .filter(name -> baseline != null || !name.endsWith(BASELINE))
                .toList();
    }

    boolean wants(String name) {
        return chosen.contains(name);
    }

    boolean wantsAny(List<String> names) {
        return names.stream().anyMatch(chosen::contains);
    }

    Plan atRate(int perSecond) {
        return new Plan(report, chosen, rounds, turnNs, perSecond, parent, baseline, maxWarmUpTurns);
    }

    WarmUp warmUp() {
        return new WarmUp(report(), maxWarmUpTurns);
    }

    Scratch newScratch() throws IOException {
        return new Scratch(parent);
    }
}
