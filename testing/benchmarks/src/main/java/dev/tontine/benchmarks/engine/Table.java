package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.report.Report;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Figures that are printed under one heading. None is measured until it is asked for. */
record Table(Consumer<Report> heading, List<Figure> figures) {
    /**
     * One line of a table.
     *
     * @param measurement measures the figure, and reports it under the given name
     */
    record Figure(String name, BiConsumer<Report, String> measurement) {
        void measure(Report report) {
            measurement.accept(report, name);
        }
    }

    static List<Figure> figuresOf(List<Table> tables) {
        return tables.stream().flatMap(table -> table.figures().stream()).toList();
    }
}
