package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.Workload;
import java.util.Locale;

/** The workloads that show what the rules with no peer cost. */
enum RuleWorkload {
    RESTRICTED_STOCK,
    OPTIONS,
    BLOCKS;

    /** The size of a rule workload: a quarter of a plain workload's, since the rules are slower. */
    static int shareOf(int plainCommands) {
        return plainCommands / 4;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Workload generate(int plainCommands) {
        int commands = shareOf(plainCommands);
        return switch (this) {
            case RESTRICTED_STOCK -> RuleWorkloads.restrictedStock(commands);
            case OPTIONS -> RuleWorkloads.guarantee(10, commands);
            case BLOCKS -> RuleWorkloads.blockOrders(commands);
        };
    }
}
