package dev.tontine.benchmarks.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say which figures a benchmark command takes, and how it prints them. */
public final class ReportOptions {
    @Option(names = "--json", description = "Print one JSON line for each figure.")
    boolean json;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Take only these figures. The part up to / may be left out, and * stands for any text.")
    List<String> only = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    public Report report() {
        return new Report(requireNonNull(command).commandLine().getOut(), json);
    }

    /** The figures that {@code --only} selects, or all of them. */
    public Set<String> choose(List<String> names) {
        return choose(names, names);
    }

    /** The figures that {@code --only} selects, or else the defaults. */
    public Set<String> choose(List<String> names, List<String> defaults) {
        return only.isEmpty()
                ? Set.copyOf(defaults)
                : new FigureNames(requireNonNull(command).name(), names).matching(only);
    }
}
