package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.agrona.DirectBuffer;

/**
 * Times each command that fills a new engine's book, several times over. A pause of the engine's own comes at the same
 * command each time and one of the machine's does not, so each command counts at its quickest.
 */
final class Growth {
    private static final int PASSES = 5;
    private static final GarbageCollectorMXBean[] COLLECTORS =
            ManagementFactory.getGarbageCollectorMXBeans().toArray(GarbageCollectorMXBean[]::new);

    private final long[] quickestNs;
    private long longestCollectionNs;
    private int next;

    private Growth(int commands) {
        quickestNs = new long[commands];
        Arrays.fill(quickestNs, Long.MAX_VALUE);
    }

    static Growth of(Workload book) {
        Growth growth = new Growth(book.timedCount());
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
        return (double) Arrays.stream(quickestNs)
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
            quickestNs[next] = Math.min(quickestNs[next], elapsedNs);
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
