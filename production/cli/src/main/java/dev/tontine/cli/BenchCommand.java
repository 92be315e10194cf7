package dev.tontine.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Puts {@code bench} in the help. A checkout's launcher sends it to the benchmarks, which a distribution lacks. */
@Command(name = "bench", description = "Measure the engine or the cluster beside its peer.")
final class BenchCommand implements Callable<Integer> {
    @Unmatched
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        throw new IllegalStateException("the benchmarks are not in this build: run ./tontine bench in a checkout");
    }
}
