package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.LargeBooks;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/**
 * What a trader notices when a venue with deep books gets its first feed subscriber. The subscriber has a JVM of its own,
 * or the collections that its books cause would stop the trader too.
 */
public final class FirstSubscriber {
    static final int ORDERS = 1_000_000;

    private static final long STRETCH_NS = 250_000_000;
    private static final long LEAST_NS = 4_000_000_000L;

    private FirstSubscriber() {}

    /** Takes a login file, and ends once its books are live. */
    public static void main(String[] args) {
        FeedClient.connect(FeedConfig.load(Path.of(args[0])), new FeedListener() {})
                .close();
    }

    /** The longest round trip in microseconds: while the subscriber joins, and in the seconds before. */
    static Pair longestRoundTrips(Entrant ours, Load trader, int perSecond) {
        ours.operate(LargeBooks.dense(ORDERS));
        // The first time warms up.
        longestWhile(trader, perSecond, () -> false);
        double before = longestWhile(trader, perSecond, () -> false);
        Process subscriber = start(ours.cluster.loginFile("operator"));
        try {
            double during = longestWhile(trader, perSecond, subscriber::isAlive);
            if (subscriber.exitValue() != 0) {
                throw new IllegalStateException("the feed subscriber did not get its books");
            }
            return new Pair(during, before);
        } finally {
            subscriber.destroyForcibly();
        }
    }

    private static double longestWhile(Load trader, int perSecond, BooleanSupplier goOn) {
        Histogram roundTripsNs = new Histogram(3);
        long startNs = System.nanoTime();
        while (System.nanoTime() - startNs < LEAST_NS || goOn.getAsBoolean()) {
            trader.pace(perSecond, STRETCH_NS, roundTripsNs);
        }
        return (double) roundTripsNs.getMaxValue() / 1e3;
    }

    private static Process start(Path loginFile) {
        try {
            return new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                            "-XX:+UseSerialGC",
                            "-cp",
                            System.getProperty("java.class.path"),
                            FirstSubscriber.class.getName(),
                            loginFile.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a feed subscriber", e);
        }
    }
}
