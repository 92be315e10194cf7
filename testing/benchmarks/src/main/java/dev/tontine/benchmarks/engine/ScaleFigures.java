package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.LargeBooks;
import dev.tontine.benchmarks.workload.RepeatableStep;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Engine;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.text.Name;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.agrona.collections.MutableInteger;
import org.agrona.concurrent.UnsafeBuffer;

/** The time that an operation takes on a large book, beside its time on a small book. */
record ScaleFigures(int commands, int rounds) {
    private static final MessageSink DISCARD = (buffer, offset, length) -> {};
    private static final int WARM_UP_ROUNDS = 3;
    private static final long TURN_NS = 150_000_000;
    private static final int MILLION = 1_000_000;
    private static final int MAX_SNAPSHOT_BYTES_PER_ORDER = 200;

    Table table() {
        int count = RuleWorkload.shareOf(commands);
        return new Table(
                report -> report.heading("A large book beside a small one", "large", "small"),
                List.of(
                        figure("nbbo-change", MILLION, 0, orders -> passes(RuleWorkloads.nbboChanges(orders, count))),
                        figure("guarantee", 100_000, 1, ahead -> passes(RuleWorkloads.guarantee(ahead, count))),
                        figure(
                                "blocks-in-another-stock",
                                10_000,
                                0,
                                n -> passes(RuleWorkloads.litBeside(n > 0, false, count))),
                        figure(
                                "blocks-priced-away",
                                10_000,
                                0,
                                n -> passes(RuleWorkloads.litBeside(n > 0, n > 0, count))),
                        figure(
                                "bid-beside-waiting-blocks",
                                100,
                                0,
                                blocks -> steps(RepeatableStep.bidBesideBlocks(blocks))),
                        figure(
                                "offer-beside-waiting-blocks",
                                100,
                                0,
                                blocks -> steps(RepeatableStep.offerBesideBlocks(blocks))),
                        figure("mass-cancel", MILLION, 0, others -> steps(RepeatableStep.massCancel(others))),
                        figure("open-orders", MILLION, 0, others -> steps(RepeatableStep.openOrders(others))),
                        figure("kill-switch", MILLION, 0, others -> steps(RepeatableStep.killSwitch(others))),
                        figure("unfillable-fok", 40_000, 100, offers -> steps(RepeatableStep.unfillable(offers))),
                        figure("indication", 40_000, 100, ScaleFigures::indications),
                        figure("snapshot", MILLION, 100_000, ScaleFigures::snapshots),
                        figure("restore", MILLION, 100_000, ScaleFigures::restores)));
    }

    /** {@code turnsAtSize} takes a book size, and gives a turn that returns nanoseconds. */
    private Figure figure(String label, int large, int small, IntFunction<DoubleSupplier> turnsAtSize) {
        return new Figure("scale/" + label, (report, name) -> {
            Pair nanos = Pair.inTurns(WARM_UP_ROUNDS, rounds, turnsAtSize.apply(large), turnsAtSize.apply(small));
            report.besideSmall(name, nanos, "ns, with " + large + " and " + small);
        });
    }

    private static DoubleSupplier passes(Workload workload) {
        TontineEngine engine = new TontineEngine(workload, false);
        return () -> (double) engine.timePass() / workload.timedCount();
    }

    private static DoubleSupplier steps(RepeatableStep repeatable) {
        Engine engine = engineWith(repeatable.book());
        Workload step = repeatable.step();
        return () -> meanNanos(() -> step.setUp(engine), () -> step.run(engine)) / step.timedCount();
    }

    private static DoubleSupplier indications(int offers) {
        Engine engine = engineWith(RepeatableStep.awaitingClose(offers));
        engine.publishTo(new FeedChecksum());
        Name stock = Name.of(RepeatableStep.STOCK);
        return () -> meanNanos(() -> {}, () -> engine.indicate(stock));
    }

    private static DoubleSupplier snapshots(int orders) {
        Engine engine = engineWith(LargeBooks.dense(orders));
        UnsafeBuffer saved = roomForSnapshot(orders);
        return () -> meanNanos(System::gc, () -> save(engine, saved));
    }

    private static DoubleSupplier restores(int orders) {
        UnsafeBuffer saved = roomForSnapshot(orders);
        int length = save(engineWith(LargeBooks.dense(orders)), saved);
        return () -> meanNanos(System::gc, () -> {
            EngineRestorer restorer = new EngineRestorer(DISCARD);
            restorer.accept(saved, 0, length);
            if (restorer.finish().liveOrders() != orders) {
                throw new IllegalStateException("The restored engine has other orders");
            }
        });
    }

    /** A turn is a time, not a count, so that an engine that takes a thousand times as long still finishes. */
    private static double meanNanos(Runnable untimed, Runnable timed) {
        long turnStartNs = System.nanoTime();
        long totalNs = 0;
        long times = 0;
        for (long nowNs = turnStartNs; nowNs - turnStartNs < TURN_NS; times++) {
            untimed.run();
            long startNs = System.nanoTime();
            timed.run();
            nowNs = System.nanoTime();
            totalNs += nowNs - startNs;
        }
        return (double) totalNs / (double) times;
    }

    private static Engine engineWith(Workload book) {
        Engine engine = new Engine(DISCARD);
        book.run(engine);
        return engine;
    }

    private static UnsafeBuffer roomForSnapshot(int orders) {
        return new UnsafeBuffer(ByteBuffer.allocateDirect(orders * MAX_SNAPSHOT_BYTES_PER_ORDER));
    }

    private static int save(Engine engine, UnsafeBuffer saved) {
        MutableInteger end = new MutableInteger();
        engine.snapshot((buffer, offset, length) -> saved.putBytes(end.getAndAdd(length), buffer, offset, length));
        return end.get();
    }
}
