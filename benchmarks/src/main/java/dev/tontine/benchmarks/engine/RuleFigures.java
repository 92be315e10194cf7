package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.workload.PlainWorkload;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.Workload;
import java.util.Arrays;
import java.util.Locale;

/** Prints what the rules cost, and that their cost does not follow the size of the book. */
public final class RuleFigures {
    private static final int WARM_UP_PASSES = 2;
    private static final int ROUNDS = 5;

    private RuleFigures() {}

    /** Takes the number of commands in a plain workload. These, being slower, have a quarter as many. */
    public static void main(String[] args) {
        int commands = Integer.parseInt(args[0]) / 4;
        System.out.printf(Locale.ROOT, "%n%-59s %14s %s%n", "With no peer", "commands/s", " bytes allocated a command");
        alone("Plain orders, cancel-heavy", PlainWorkload.CANCEL_HEAVY.generate(commands));
        alone("A restricted stock with a moving NBBO", RuleWorkloads.restrictedStock(commands));
        alone("Options allocation with the guarantee", RuleWorkloads.guarantee(10, commands));
        alone("Block orders", RuleWorkloads.blockOrders(commands));

        System.out.printf(
                Locale.ROOT, "%n%-59s %10s %10s %7s%n", "Time a command, large beside small", "ns", "ns", "ratio");
        pair(
                "NBBO change: 1,000,000 orders, 10,000 short | none",
                RuleWorkloads.nbboChanges(1_000_000, commands),
                RuleWorkloads.nbboChanges(0, commands));
        pair(
                "Guarantee: 100,000 orders ahead | 1",
                RuleWorkloads.guarantee(100_000, commands),
                RuleWorkloads.guarantee(1, commands));
        Workload noBlocks = RuleWorkloads.litBeside(false, false, commands);
        pair(
                "Lit trading: 10,000 blocks in another stock | lit",
                RuleWorkloads.litBeside(true, false, commands),
                noBlocks);
        pair("Lit trading: 10,000 blocks priced away | lit", RuleWorkloads.litBeside(true, true, commands), noBlocks);
    }

    private static void alone(String title, Workload workload) {
        double nanos = nanosACommand(workload)[0];
        double bytes = (double) Allocation.inSteadyState(workload) / workload.timedCount();
        System.out.printf(Locale.ROOT, "%-59s %,14.0f %8.3f%n", title, 1e9 / nanos, bytes);
    }

    private static void pair(String title, Workload large, Workload small) {
        double[] nanos = nanosACommand(large, small);
        System.out.printf(Locale.ROOT, "%-59s %10.0f %10.0f %7.2f%n", title, nanos[0], nanos[1], nanos[0] / nanos[1]);
    }

    /** The median for each workload, run in turns. */
    private static double[] nanosACommand(Workload... workloads) {
        double[][] samples = new double[workloads.length][ROUNDS];
        for (int round = -WARM_UP_PASSES; round < ROUNDS; round++) {
            for (int i = 0; i < workloads.length; i++) {
                samples[i][Math.max(0, round)] =
                        (double) new Tontine(workloads[i]).timePass() / workloads[i].timedCount();
            }
        }
        return Arrays.stream(samples).mapToDouble(Report::median).toArray();
    }
}
