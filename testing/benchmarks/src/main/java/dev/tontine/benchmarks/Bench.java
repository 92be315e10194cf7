package dev.tontine.benchmarks;

import dev.tontine.benchmarks.cluster.ClusterBench;
import dev.tontine.benchmarks.cluster.DeskBench;
import dev.tontine.benchmarks.cluster.FixBench;
import dev.tontine.benchmarks.engine.EngineBench;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code tontine bench}. */
@Command(
        name = "tontine bench",
        description = "Measures Tontine beside its peers, in one run on this machine.",
        usageHelpWidth = 100,
        subcommands = {EngineBench.class, ClusterBench.class, FixBench.class, DeskBench.class},
        footer = """

                Examples:
                  tontine bench engine                       beside exchange-core, on generated workloads
                  tontine bench engine --workload my.script  on your own order flow
                  tontine bench engine --only 'venue-*'      only with the rules and the feed on
                  tontine bench cluster --json               three nodes beside a bare Aeron echo
                  tontine bench fix                          a gateway beside two acceptors and the SDK
                  tontine bench fix --only 'takeover*,heap'  the long figures of a gateway
                  tontine bench desk                         the operator's tools on a large venue""")
public final class Bench {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 3;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] args) {
        System.exit(execute(new PrintWriter(System.out, true, StandardCharsets.UTF_8), args));
    }

    static int execute(PrintWriter out, String... args) {
        return new CommandLine(new Bench())
                .setOut(out)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("tontine: " + failure.getMessage());
                    return failure instanceof IllegalArgumentException ? BAD_INPUT : FAILED;
                })
                .execute(args);
    }
}
