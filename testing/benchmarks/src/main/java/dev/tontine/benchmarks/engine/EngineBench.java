package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.process.Release;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.report.ReportOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs both engines on each workload, in turns, and then ours alone. */
@Command(name = "engine", description = "The whole engine beside exchange-core's order book, on the same commands.")
public final class EngineBench implements Callable<Integer> {
    @Mixin
    ReportOptions options = new ReportOptions();

    @Option(
            names = "--workload",
            paramLabel = "FILE",
            description = "Run this order script, plain and as a venue sees it, in place of the usual figures.")
    @Nullable
    Path file;

    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description =
                    "Run the venue's workloads beside the engine of this built checkout or distribution, in place of the "
                            + "usual figures.")
    @Nullable
    Path baseline;

    @Option(
            names = "--baseline-jvm-option",
            paramLabel = "OPTION",
            description = "An option for the baseline's JVM, such as one that its own launcher gives. May be repeated.")
    List<String> baselineJvmOptions = new ArrayList<>();

    @Option(names = "--commands", description = "Timed commands in a generated workload. Default: ${DEFAULT-VALUE}.")
    int commands = 2_000_000;

    @Option(names = "--rounds", description = "Timed passes for each engine. Default: ${DEFAULT-VALUE}.")
    int rounds = 11;

    @Override
    public Integer call() throws IOException {
        if (commands < 1_000 || commands > 10_000_000 || rounds < 1) {
            throw new IllegalArgumentException("--commands must be 1,000 to 10,000,000, and --rounds 1 or more");
        } else if (baseline == null && !baselineJvmOptions.isEmpty()) {
            throw new IllegalArgumentException("--baseline-jvm-option needs --baseline");
        }
        List<Table> tables = tables();
        Set<String> chosen = options.choose(
                Table.figuresOf(tables).stream().map(Figure::name).toList());
        Report report = options.report();
        report.machine();
        for (Table table : tables) {
            List<Figure> figures = table.figures().stream()
                    .filter(figure -> chosen.contains(figure.name()))
                    .toList();
            if (!figures.isEmpty()) {
                table.heading().accept(report);
                figures.forEach(figure -> figure.measure(report));
            }
        }
        return 0;
    }

    private List<Table> tables() throws IOException {
        ComparisonFigures comparisons = new ComparisonFigures(commands, rounds);
        List<Table> tables = new ArrayList<>();
        if (file != null) {
            tables.add(comparisons.of(file));
        }
        if (baseline != null) {
            tables.add(comparisons.beside(MeasuringJvm.ofRelease(new Release(baseline), baselineJvmOptions)));
        }
        if (tables.isEmpty()) {
            tables.add(comparisons.generated());
            tables.add(comparisons.withWaitingStops());
            tables.addAll(FigureMain.tables(commands, rounds));
        }
        return tables;
    }
}
