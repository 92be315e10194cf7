package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bench fix} was asked for.
 *
 * @param parent where the scratch folders go
 * @param maxWarmUpTurns the most turns that a side may have for its compilers to go quiet
 */
record FixPlan(Comparison.Plan turns, Path parent, LocalVenue.@Nullable Build baseline, int maxWarmUpTurns) {
    /** What a figure's name ends with if its peer is the baseline. */
    static final String BASELINE = "-baseline";

    Report report() {
        return turns.report();
    }

    boolean wants(String name) {
        return turns.chosen().contains(name);
    }

    boolean wantsAny(Collection<String> names) {
        return names.stream().anyMatch(this::wants);
    }

    WarmUp warmUp() {
        return new WarmUp(report(), maxWarmUpTurns);
    }

    Scratch newScratch() throws IOException {
        return new Scratch(parent);
    }
}
