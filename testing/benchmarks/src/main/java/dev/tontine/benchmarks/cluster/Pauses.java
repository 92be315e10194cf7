package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.LargeBooks;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/** Measures a trader's longest round trip while a venue with deep books does other work. */
final class Pauses {
    static final int ORDERS = 1_000_000;

    private static final long INTERVAL_NS = 250_000_000;
    private static final long MIN_NS = 4_000_000_000L;

    private final Load trader;
    private final int perSecond;

    /** Fills the books, and warms up. */
    Pauses(ClusterUnderTest ours, Load trader, int perSecond) {
        this.trader = trader;
        this.perSecond = perSecond;
        ours.operate(LargeBooks.dense(ORDERS));
        longestWhile(() -> false);
    }

    /** The longest round trip in microseconds while another thread runs an action, and in the seconds before. */
    Pair causedBy(Runnable action) {
        double before = longestWhile(() -> false);
        CompletableFuture<Void> doing = CompletableFuture.runAsync(action);
        double during = longestWhile(() -> !doing.isDone());
        doing.join();
        return new Pair(during, before);
    }

    private double longestWhile(BooleanSupplier keepGoing) {
        Histogram roundTripsNs = new Histogram(3);
        long startNs = System.nanoTime();
        while (System.nanoTime() - startNs < MIN_NS || keepGoing.getAsBoolean()) {
            trader.pace(perSecond, INTERVAL_NS, roundTripsNs);
        }
        return (double) roundTripsNs.getMaxValue() / 1e3;
    }
}
