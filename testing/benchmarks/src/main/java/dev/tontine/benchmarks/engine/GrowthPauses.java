package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.agrona.DirectBuffer;

/**
 * Times each command that fills a new engine's book, over several passes. The engine's own pauses recur at the same
 * command and the machine's do not, so each command counts at its fastest.
 */
final class GrowthPauses {
    private static final int PASSES = 5;
    private static final GarbageCollectorMXBean[] COLLECTORS =
            ManagementFactory.getGarbageCollectorMXBeans().toArray(GarbageCollectorMXBean[]::new);

    private final long[] fastestNs;
    private long longestCollectionNs;
    private int next;

    private GrowthPauses(int commands) {
        fastestNs = new long[commands];
        Arrays.fill(fastestNs, Long.MAX_VALUE);
    }

    static GrowthPauses of(Workload book) {
        GrowthPauses growth = new GrowthPauses(book.timedCount());
        for (int pass = 0; pass < PASSES; pass++) {
            System.gc();
            Engine engine = new Engine((buffer, offset, length) -> {});
            growth.next = 0;
            book.forEachTimed((buffer, offset, length) -> growth.time(engine, buffer, offset, length));
        }
        return growth;
    }

    /** The longest command, leaving out the times when the collector ran during it. */
    double longestCommandMicros() {
        return (double) Arrays.stream(fastestNs)
                        .filter(ns -> ns != Long.MAX_VALUE)
                        .max()
                        .orElse(0)
                / 1e3;
    }

    /** The longest command during which the collector ran, or 0 if it never did. */
    double longestCollectionMicros() {
        return (double) longestCollectionNs / 1e3;
    }

    private void time(Engine engine, DirectBuffer command, int offset, int length) {
        long collectionsBefore = collections();
        long startNs = System.nanoTime();
        engine.apply(Actor.OPERATOR, 0, command, offset, length);
        long elapsedNs = System.nanoTime() - startNs;
        if (collections() == collectionsBefore) {
            fastestNs[next] = Math.min(fastestNs[next], elapsedNs);
        } else {
            longestCollectionNs = Math.max(longestCollectionNs, elapsedNs);
        }
        next++;
    }

    private static long collections() {
        long count = 0;
        for (GarbageCollectorMXBean collector : COLLECTORS) {
            count += collector.getCollectionCount();
        }
        return count;
    }
}
