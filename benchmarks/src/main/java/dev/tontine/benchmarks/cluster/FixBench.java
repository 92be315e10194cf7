package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.ReportOptions;
import dev.tontine.gateway.LocalGateways;
import dev.tontine.gateway.door.Policy;
import dev.tontine.node.local.Launch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs three nodes and two gateways, and loads one gateway in turns with a QuickFIX/J acceptor, and with the SDK. */
@Command(name = "fix", description = "A FIX gateway beside a QuickFIX/J acceptor, and beside the SDK.")
public final class FixBench implements Callable<Integer> {
    @Mixin
    ReportOptions options = new ReportOptions();

    @Option(names = "--rate", description = "Orders a second for the round trip. Default: ${DEFAULT-VALUE}.")
    int rate = 1000;

    @Option(names = "--seconds", description = "The length of a turn. Default: ${DEFAULT-VALUE}.")
    double seconds = 1.5;

    @Option(names = "--rounds", description = "Turns for each side. Default: ${DEFAULT-VALUE}.")
    int rounds = 7;

    @Option(names = "--dir", description = "Where to put the logs and stores, which take a gigabyte for a time.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Override
    public Integer call() throws IOException {
        if (rate < 100 || rate > Policy.USUAL_RATE || !(seconds >= 0.1 && seconds <= 10) || rounds < 1) {
            throw new IllegalArgumentException(
                    "--rate must be 100 to 5,000, --seconds 0.1 to 10, and --rounds 1 or more");
        }
        Comparison.Plan plan = new Comparison.Plan(
                options.report(), options.choose(FixComparison.NAMES), rounds, (long) (seconds * 1e9), rate);
        try (Scratch scratch = new Scratch(parent)) {
            plan.report().machine();
            Entrant venue = scratch.closing(new Entrant(scratch.dir.resolve("tontine"), Launch.DEFAULT, false));
            LocalGateways gateways = scratch.closing(new LocalGateways(venue.cluster, List.of()));
            venue.cluster.start();
            new FixComparison(plan, venue, gateways.start(Map.of()).config(0).fix(), scratch).run();
        }
        return 0;
    }
}
