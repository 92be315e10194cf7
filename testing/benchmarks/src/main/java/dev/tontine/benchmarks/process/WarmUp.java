package dev.tontine.benchmarks.process;

import static java.util.Objects.requireNonNull;

import dev.tontine.benchmarks.report.Report;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Gives each system under test untimed turns until its JIT compilers have gone quiet. */
public final class WarmUp {
    private static final double MAX_COMPILER_SHARE = 0.02;

    private final Map<String, DoubleSupplier> systems = new LinkedHashMap<>();
    private final Report report;
    private final int maxTurns;

    public WarmUp(Report report, int maxTurns) {
        this.report = report;
        this.maxTurns = maxTurns;
    }

    /** Adds a system, as a turn that returns its {@link Processes#compilerShareOf compilers' share of a core}. */
    public WarmUp add(String name, DoubleSupplier turn) {
        systems.put(name, turn);
        return this;
    }

    /** Warms each system twice, since the others' turns may deoptimise shared code. Notes any that hits the cap. */
    public void run() {
        Map<String, Integer> turnsLeft = new LinkedHashMap<>();
        systems.keySet().forEach(name -> turnsLeft.put(name, maxTurns));
        for (int pass = 0; pass < 2; pass++) {
            turnsLeft.replaceAll((name, left) -> left < 0 ? left : untilQuiet(name, Math.max(1, left)));
        }
    }

    /** Returns the turns that are left, or -1 if the compilers are still busy. */
    private int untilQuiet(String name, int turns) {
        double share = 0;
        for (int left = turns - 1; left >= 0; left--) {
            share = requireNonNull(systems.get(name)).getAsDouble();
            if (share <= MAX_COMPILER_SHARE) {
                return left;
            }
        }
        String state = Double.isInfinite(share)
                ? "this system does not show compiler threads"
                : String.format(Locale.ROOT, "compilers still took %.0f%% of a core", 100 * share);
        report.note("The warm-up of " + name + " hit its cap of " + maxTurns + " turns: " + state);
        return -1;
    }
}
