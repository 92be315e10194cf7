package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code bench fix}.
 *
 * @param parent where the scratch folders go
 * @param maxWarmUpTurns the most turns that a system may take for its JIT compilers to go quiet
 */
record FixPlan(Comparison.Plan turns, Path parent, LocalVenue.@Nullable Build baseline, int maxWarmUpTurns) {
    /** What a figure's name ends with if its peer is the baseline. */
    static final String BASELINE = "-baseline";

    Report report() {
        return turns.report();
    }

    boolean wants(String name) {
        return turns.wants(name);
    }

    boolean wantsAny(List<String> names) {
        return turns.wantsAny(names);
    }

    WarmUp warmUp() {
        return new WarmUp(report(), maxWarmUpTurns);
    }

    Scratch newScratch() throws IOException {
        return new Scratch(parent);
    }
}
