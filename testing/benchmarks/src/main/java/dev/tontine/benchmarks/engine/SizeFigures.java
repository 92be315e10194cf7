package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.workload.LargeBooks;
import dev.tontine.engine.Engine;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.agrona.collections.MutableInteger;

/** What large books take: memory, and pauses while they grow. */
final class SizeFigures {
    static final String GROUP = "size/";

    private static final int ORDERS = 1_000_000;
    private static final int SERIES = 100_000;
    private static final int MAX_ORDERS = 4_000_000;

    private SizeFigures() {}

    static Table table() {
        return new Table(
                report -> report.heading("With a node's collector, in a heap of " + FigureMain.MAX_HEAP),
                List.of(
                        figure(
                                "dense-order",
                                "bytes an order",
                                () -> heapAfter(LargeBooks.dense(ORDERS)::run) / ORDERS),
                        figure(
                                "scattered-order",
                                "bytes an order",
                                () -> heapAfter(engine -> LargeBooks.scattered(ORDERS, part -> part.run(engine)))
                                        / ORDERS),
                        figure(
                                "quoted-series",
                                "bytes a series",
                                () -> heapAfter(LargeBooks.quotedSeries(SERIES)::run) / SERIES),
                        figure("scattered-orders-held", "orders of " + MAX_ORDERS, SizeFigures::scatteredOrdersHeld),
                        figure(
                                "growth-pause",
                                "microseconds",
                                () -> GrowthPauses.of(LargeBooks.dense(ORDERS)).longestCommandMicros()),
                        figure(
                                "growth-collector-pause",
                                "microseconds",
                                () -> GrowthPauses.of(LargeBooks.dense(ORDERS)).longestCollectionMicros())));
    }

    private static Figure figure(String label, String unit, DoubleSupplier measure) {
        return new Figure(GROUP + label, (report, name) -> report.figure(name, measure.getAsDouble(), unit));
    }

    /** The heap that a filled engine takes. What {@code filling} holds is there before and after, so it does not count. */
    private static double heapAfter(Consumer<Engine> filling) {
        long before = heapInUse();
        Engine engine = new Engine((buffer, offset, length) -> {});
        try {
            filling.accept(engine);
            return (double) (heapInUse() - before);
        } finally {
            Reference.reachabilityFence(engine);
            Reference.reachabilityFence(filling);
        }
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static double scatteredOrdersHeld() {
        MutableInteger held = new MutableInteger();
        try {
            scatter(held);
        } catch (OutOfMemoryError e) {
            System.err.println("tontine: the heap ran out before the engine refused an order");
        }
        return held.get();
    }

    private static void scatter(MutableInteger held) {
        Engine engine = new Engine((buffer, offset, length) -> {});
        LargeBooks.scattered(MAX_ORDERS, part -> {
            part.run(engine);
            held.set(engine.liveOrders());
        });
    }
}
