package dev.tontine.benchmarks.report;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The output of a benchmark command: a table, or with {@code --json} one line a comparison and nothing else. */
public final class Report {
    @Option(names = "--json", description = "Print one JSON line for each comparison with a peer.")
    boolean json;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    public static double median(double[] samples) {
        double[] sorted = samples.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public boolean isJson() {
        return json;
    }

    /** Starts a table of comparisons. */
    public void heading(String title, String peer) {
        text("%n%-44s %14s %14s %7s", title, "Tontine", peer, "ratio");
    }

    /**
     * Reports the round whose ratio is the median, or the lower of the middle two. A shared machine's speed drifts, so a
     * turn is compared only with the one beside it. The name is one of ours, so it needs no escaping.
     */
    public void compare(String name, double[] ourTurns, double[] peerTurns, String unit) {
        int round = IntStream.range(0, ourTurns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> ourTurns[each] / peerTurns[each]))
                .toList()
                .get((ourTurns.length - 1) / 2);
        double ours = ourTurns[round];
        double peer = peerTurns[round];
        if (json) {
            print(
                    "{\"benchmark\":\"%s\",\"ours\":%.1f,\"peer\":%.1f,\"ratio\":%.3f,\"unit\":\"%s\"}",
                    name, ours, peer, ours / peer, unit);
        } else {
            print("%-44s %,14.0f %,14.0f %7.2f  %s", name, ours, peer, ours / peer, unit);
        }
    }

    /** A line of the text report alone. */
    @FormatMethod
    public void text(String format, Object... values) {
        if (!json) {
            print(format, values);
        }
    }

    public void machine() {
        text(
                "%d cores, %s %s, Java %s",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.version"));
    }

    @FormatMethod
    private void print(String format, Object... values) {
        PrintWriter out = requireNonNull(command).commandLine().getOut();
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }
}
