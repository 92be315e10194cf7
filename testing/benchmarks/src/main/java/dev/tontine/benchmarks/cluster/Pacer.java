package dev.tontine.benchmarks.cluster;

import dev.tontine.server.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.HdrHistogram.Histogram;

/**
 * Times round trips at a fixed rate. One thread sends each command when it is due, and another sleeps on the socket, so
 * that neither polls on the cores that it measures. Each round trip is timed from when its command was due, which avoids
 * coordinated omission.
 */
final class Pacer {
    private final Sender sender;
    private final Histogram roundTripsNs;
    private final long intervalNs;
    private final long count;
    private final long sentBefore;
    private final long startNs = System.nanoTime() + 1_000_000;
    private long recorded;

    Pacer(Sender sender, int perSecond, long durationNs, Histogram roundTripsNs) {
        this.sender = sender;
        this.roundTripsNs = roundTripsNs;
        intervalNs = 1_000_000_000L / perSecond;
        count = durationNs / intervalNs;
        sentBefore = sender.sent();
    }

    /** Returns when every command has been answered. {@code idle} is given the work count of {@code poll}. */
    void run(IntSupplier poll, IntConsumer idle) {
        CompletableFuture<Void> sending =
                CompletableFuture.runAsync(this::sendOnTime, task -> Daemons.start("pacer", task));
        while (!isDone() && !sending.isCompletedExceptionally()) {
            idle.accept(step(poll));
        }
        sending.join();
    }

    private void sendOnTime() {
        removeTimerSlack();
        IntSupplier flush = sender.connection::poll;
        for (long next = 0; next < count; ) {
            LockSupport.parkNanos(startNs + next * intervalNs - System.nanoTime());
            next = due();
            step(flush);
        }
    }

    private synchronized int step(IntSupplier poll) {
        int work = sender.sendUpTo(sentBefore + due()) + poll.getAsInt();
        long answeredNs = System.nanoTime() - startNs;
        for (; recorded < sender.connection.answered() - sentBefore; recorded++) {
            roundTripsNs.recordValue(answeredNs - recorded * intervalNs);
        }
        return work;
    }

    private synchronized boolean isDone() {
        return recorded >= count;
    }

    private long due() {
        return Math.min(count, Math.max(0, Math.floorDiv(System.nanoTime() - startNs, intervalNs) + 1));
    }

    /** Linux wakes a thread up to 50 microseconds late unless it asks otherwise, which would count in each round trip. */
    private static void removeTimerSlack() {
        try {
            Path thread = Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName();
            Files.writeString(Path.of("/proc", String.valueOf(thread), "timerslack_ns"), "1");
        } catch (IOException notLinux) {
            // Every side then has the same lateness.
        }
    }
}
