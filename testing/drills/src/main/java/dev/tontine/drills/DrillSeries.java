package dev.tontine.drills;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * One drill, run one or more times.
 *
 * @param seed the first run's seed. Each later run adds 1
 * @param runs how each run ended. Only the last can have failed
 */
public record DrillSeries(Drill drill, long seed, List<Outcome> runs) {
    /**
     * How drills are run.
     *
     * @param chaosLength how long {@link Drill#CHAOS} goes on starting faults
     * @param fix whether firms trade through two gateways as well, in a drill that does not need them
     * @param reports how many reports each FIX firm receives before {@link Drill#KILL_GATEWAY} strikes
     * @param parent where each run's directory is made
     */
    public record Options(int repeat, long seed, Duration chaosLength, boolean fix, int reports, Path parent) {}

    /** Runs a drill as many times as asked, or until it fails. It throws as {@link Run#of} does. */
    public static DrillSeries run(Drill drill, Options options, Consumer<String> out) throws IOException {
        List<Outcome> runs = new ArrayList<>();
        while (runs.size() < options.repeat() && runs.stream().allMatch(Outcome::passed)) {
            String ordinal = options.repeat() == 1 ? "" : " (" + (runs.size() + 1) + " of " + options.repeat() + ")";
            out.accept(drill.word() + ordinal + ": " + drill.summary());
            runs.add(Run.of(drill.scenario(options.seed() + runs.size(), options), options.parent(), out));
            out.accept("");
        }
        return new DrillSeries(drill, options.seed(), List.copyOf(runs));
    }

    /** The last run, which is the one that failed if any did. */
    public Outcome last() {
        return runs.get(runs.size() - 1);
    }

    public boolean passed() {
        return last().passed();
    }

    /** The outage of each run that got to its end, in order. */
    public long[] outagesMs() {
        return runs.stream().flatMapToLong(run -> run.outageMs().stream()).toArray();
    }

    /** The median outage, if any run got to its end. */
    public OptionalLong medianOutageMs() {
        long[] sorted = outagesMs();
        Arrays.sort(sorted);
        return sorted.length == 0
                ? OptionalLong.empty()
                : OptionalLong.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
}
