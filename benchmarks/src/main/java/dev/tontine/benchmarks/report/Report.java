package dev.tontine.benchmarks.report;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;

/**
 * The output of a benchmark command: tables, or one JSON line a figure and nothing else. Names and units are our own,
 * so they need no escaping.
 */
public final class Report {
    private final PrintWriter out;
    private final boolean json;

    public Report(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    public static double median(double[] samples) {
        double[] sorted = samples.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public boolean isJson() {
        return json;
    }

    public void machine() {
        text(
                "%d cores, %s %s, Java %s",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.version"));
    }

    /** Starts a table of single figures. */
    public void heading(String title) {
        text("%n%s", title);
    }

    /** Starts a table of pairs. */
    public void heading(String title, String first, String second) {
        text("%n%-44s %14s %14s %7s", title, first, second, "ratio");
    }

    /** A figure that stands alone. */
    public void figure(String name, double value, String unit) {
        if (json) {
            print("{\"benchmark\":\"%s\",\"ours\":%.1f,\"unit\":\"%s\"}", name, value, unit);
        } else {
            print("%-44s %,14.0f  %s", name, value, unit);
        }
    }

    /** Ours first, and its peer's second. */
    public void besidePeer(String name, Pair pair, String unit) {
        pair(name, "ours", "peer", pair, unit);
    }

    /** The large case first, and the small second. */
    public void besideSmall(String name, Pair pair, String unit) {
        pair(name, "large", "small", pair, unit);
    }

    /** Passes on a line of another process's report. */
    public void relay(String line) {
        print("%s", line);
    }

    /** A line of the text report alone. */
    @FormatMethod
    public void text(String format, Object... values) {
        if (!json) {
            print(format, values);
        }
    }

    private void pair(String name, String firstKey, String secondKey, Pair pair, String unit) {
        if (json) {
            print(
                    "{\"benchmark\":\"%s\",\"%s\":%.1f,\"%s\":%.1f,\"ratio\":%.3f,\"unit\":\"%s\"}",
                    name, firstKey, pair.first(), secondKey, pair.second(), pair.ratio(), unit);
        } else {
            print("%-44s %,14.0f %,14.0f %7.2f  %s", name, pair.first(), pair.second(), pair.ratio(), unit);
        }
    }

    @FormatMethod
    private void print(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }
}
