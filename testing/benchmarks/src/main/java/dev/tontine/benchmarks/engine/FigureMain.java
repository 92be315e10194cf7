package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.report.Report;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Measures one figure that needs no other engine, in a JVM of its own. */
public final class FigureMain {
    static final String MAX_HEAP = "3g";

    private FigureMain() {}

    /** Arguments: the figure's name, the commands in a plain workload, the rounds, and whether to print JSON. */
    public static void main(String[] args) {
        Report report =
                new Report(new PrintWriter(System.out, true, StandardCharsets.UTF_8), Boolean.parseBoolean(args[3]));
        Table.figuresOf(tablesHere(Integer.parseInt(args[1]), Integer.parseInt(args[2]))).stream()
                .filter(figure -> figure.name().equals(args[0]))
                .forEach(figure -> figure.measure(report));
    }

    /** Tables whose figures each start this program, and pass on what it prints. */
    static List<Table> tables(int commands, int rounds) {
        return tablesHere(commands, rounds).stream()
                .map(table -> new Table(
                        table.heading(),
                        table.figures().stream()
                                .map(figure -> new Figure(
                                        figure.name(), (report, name) -> run(report, name, commands, rounds)))
                                .toList()))
                .toList();
    }

    private static List<Table> tablesHere(int commands, int rounds) {
        RuleFigures rules = new RuleFigures(commands, rounds);
        return List.of(
                rules.rates(), rules.allocation(), new ScaleFigures(commands, rounds).table(), SizeFigures.table());
    }

    private static void run(Report report, String name, int commands, int rounds) {
        MeasuringJvm jvm = name.startsWith(SizeFigures.GROUP) ? MeasuringJvm.AS_A_NODE : MeasuringJvm.THIS_BUILD;
        Process process = jvm.start(
                FigureMain.class,
                MAX_HEAP,
                name,
                Integer.toString(commands),
                Integer.toString(rounds),
                Boolean.toString(report.isJson()));
        try {
            process.inputReader(StandardCharsets.UTF_8).lines().forEach(report::relay);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("measuring " + name + " failed");
            }
        } finally {
            process.destroyForcibly();
        }
    }
}
