package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.LargeBooks;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/** What a trader notices when a venue with deep books gets its first feed subscriber. */
final class FirstSubscriber {
    static final int ORDERS = 1_000_000;

    private static final long STRETCH_NS = 250_000_000;
    private static final long WARM_UP_NS = 3_000_000_000L;

    private FirstSubscriber() {}

    /** The longest round trip in microseconds: until the subscriber is live, and in as long a time just before it came. */
    static Pair longestRoundTrips(Entrant ours, Load trader, int perSecond) {
        ours.operate(LargeBooks.dense(ORDERS));
        longestWhile(trader, perSecond, forNs(WARM_UP_NS));
        double before = longestWhile(trader, perSecond, forNs(WARM_UP_NS));
        FeedConfig config = FeedConfig.load(ours.cluster.loginFile("operator"));
        CompletableFuture<FeedClient> subscriber =
                CompletableFuture.supplyAsync(() -> FeedClient.connect(config, new FeedListener() {}));
        BooleanSupplier asLongAsBefore = forNs(WARM_UP_NS);
        double during = longestWhile(trader, perSecond, () -> asLongAsBefore.getAsBoolean() || !subscriber.isDone());
        subscriber.join().close();
        return new Pair(during, before);
    }

    private static double longestWhile(Load trader, int perSecond, BooleanSupplier condition) {
        Histogram roundTripsNs = new Histogram(3);
        while (condition.getAsBoolean()) {
            trader.pace(perSecond, STRETCH_NS, roundTripsNs);
        }
        return (double) roundTripsNs.getMaxValue() / 1e3;
    }

    private static BooleanSupplier forNs(long durationNs) {
        long endNs = System.nanoTime() + durationNs;
        return () -> System.nanoTime() - endNs < 0;
    }
}
