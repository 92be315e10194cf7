package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.Processes;
import dev.tontine.benchmarks.process.WarmUp;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.report.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** One system's round trips in each of its turns, in nanoseconds. */
record RoundTrips(List<Histogram> turns) {
    private static final int SIGNIFICANT_DIGITS = 3;

    RoundTrips() {
        this(new ArrayList<>());
    }

    /** A system that takes turns with others. */
    record Side(String name, Load load, Processes processes) {}

    /** Gives each side turns at the plan's rate until its compilers are quiet. */
    static void warmUp(Plan plan, List<Side> sides) {
        WarmUp warmUp = plan.warmUp();
        sides.forEach(side -> warmUp.add(
                side.name + " at the fixed rate",
                () -> side.processes.compilerShareOf(
                        () -> side.load.pace(plan.rate(), plan.turnNs(), new Histogram(1)))));
        warmUp.run();
    }

    /** There are more and shorter turns than at saturation, so that the machine's stalls hit all systems alike. */
    static List<RoundTrips> inTurns(Plan plan, List<Side> sides) {
        List<RoundTrips> trips = sides.stream().map(side -> new RoundTrips()).toList();
        for (int round = 0; round < 2 * plan.rounds() - 1; round++) {
            for (int i = 0; i < sides.size(); i++) {
                sides.get(i)
                        .load
                        .pace(plan.rate(), plan.turnNs() / 2, trips.get(i).newTurn());
            }
        }
        return trips;
    }

    /** Adds a turn, to be recorded in the result. */
    Histogram newTurn() {
        Histogram turn = new Histogram(SIGNIFICANT_DIGITS);
        turns.add(turn);
        return turn;
    }

    Histogram pooled() {
        Histogram all = new Histogram(SIGNIFICANT_DIGITS);
        turns.forEach(all::add);
        return all;
    }

    /** A percentile over all the turns of each, with the range of the ratio by round. */
    Spread microsBeside(RoundTrips peer, double percentile) {
        Spread rounds = Spread.of(IntStream.range(0, turns.size())
                .mapToObj(i -> microsAt(percentile, turns.get(i), peer.turns.get(i)))
                .toList());
        return new Spread(microsAt(percentile, pooled(), peer.pooled()), rounds.lowest(), rounds.highest());
    }

    static Pair microsAt(double percentile, Histogram first, Histogram second) {
        return new Pair(
                (double) first.getValueAtPercentile(percentile) / 1e3,
                (double) second.getValueAtPercentile(percentile) / 1e3);
    }
}
