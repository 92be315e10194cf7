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
        text("%n%-48s %14s %14s %7s", title, first, second, "ratio");
    }

    /** Prints a single figure. */
    public void figure(String name, double value, String unit) {
        if (json) {
            print("{\"benchmark\":\"%s\",\"ours\":%.1f,\"unit\":\"%s\"}", name, value, unit);
        } else {
            print("%-48s %,14.0f  %s", name, value, unit);
        }
    }

    /** Prints a pair: ours first, and the peer's second. */
    public void besidePeer(String name, Pair pair, String unit) {
        pair(name, "ours", "peer", pair, "", unit);
    }

    /** Prints a pair: the large case first, and the small case second. */
    public void besideSmall(String name, Pair pair, String unit) {
        pair(name, "large", "small", pair, "", unit);
    }

    /** Prints the median round, ours first, with the range of ratios. */
    public void besidePeer(String name, Spread rounds, String unit) {
        spread(name, "ours", "peer", rounds, unit);
    }

    /** Prints the median round, the large case first, with the range of ratios. */
    public void besideSmall(String name, Spread rounds, String unit) {
        spread(name, "large", "small", rounds, unit);
    }

    /** Prints a caveat about the figures. With JSON output it goes to standard error. */
    public void note(String text) {
        if (json) {
            System.err.println("tontine: " + text);
        } else {
            print("%s", text);
        }
    }

    /** Passes on a line of another process's report. */
    public void relay(String line) {
        print("%s", line);
    }

    /** Prints a line, unless the output is JSON. */
    @FormatMethod
    public void text(String format, Object... values) {
        if (!json) {
            print(format, values);
        }
    }

    private void spread(String name, String firstKey, String secondKey, Spread rounds, String unit) {
        String range = json
                ? String.format(
                        Locale.ROOT, ",\"lowestRatio\":%.3f,\"highestRatio\":%.3f", rounds.lowest(), rounds.highest())
                : String.format(Locale.ROOT, "  (%.2f to %.2f)", rounds.lowest(), rounds.highest());
        pair(name, firstKey, secondKey, rounds.median(), range, unit);
    }

    private void pair(String name, String firstKey, String secondKey, Pair pair, String range, String unit) {
        if (json) {
            print(
                    "{\"benchmark\":\"%s\",\"%s\":%.1f,\"%s\":%.1f,\"ratio\":%.3f%s,\"unit\":\"%s\"}",
                    name, firstKey, pair.first(), secondKey, pair.second(), pair.ratio(), range, unit);
        } else {
            print("%-48s %,14.0f %,14.0f %7.2f%s  %s", name, pair.first(), pair.second(), pair.ratio(), range, unit);
        }
    }

    @FormatMethod
    private void print(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }
}
