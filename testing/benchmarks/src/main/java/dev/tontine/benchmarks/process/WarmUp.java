package dev.tontine.benchmarks.process;

import static java.util.Objects.requireNonNull;

import dev.tontine.benchmarks.report.Report;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Gives the sides of a comparison untimed turns until their compilers have gone quiet. */
public final class WarmUp {
    private static final double MAX_COMPILER_SHARE = 0.02;

    private final Map<String, DoubleSupplier> sides = new LinkedHashMap<>();
    private final Report report;
    private final int maxTurns;

    /** Takes the most turns that a side may have to go quiet. */
    public WarmUp(Report report, int maxTurns) {
        this.report = report;
        this.maxTurns = maxTurns;
    }

    /** Adds a side, as a turn that gives its {@link Processes#compilerShareOf compilers' share of a core}. */
    public WarmUp add(String name, DoubleSupplier turn) {
        sides.put(name, turn);
        return this;
    }

    /** Each side is tried twice, since the others' turns may have undone code that they share. One that hits the cap is noted. */
    public void run() {
        Map<String, Integer> turnsLeft = new LinkedHashMap<>();
        sides.keySet().forEach(name -> turnsLeft.put(name, maxTurns));
        for (int pass = 0; pass < 2; pass++) {
            turnsLeft.replaceAll((name, left) -> left < 0 ? left : untilQuiet(name, Math.max(1, left)));
        }
    }

    /** Gives the turns that are left, or -1 if the compilers are still busy. */
    private int untilQuiet(String name, int turns) {
        double share = 0;
        for (int left = turns - 1; left >= 0; left--) {
            share = requireNonNull(sides.get(name)).getAsDouble();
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
