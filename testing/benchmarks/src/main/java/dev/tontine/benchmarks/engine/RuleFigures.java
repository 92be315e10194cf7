package dev.tontine.benchmarks.engine;

import com.sun.management.ThreadMXBean;
import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.report.Report;
import dev.tontine.benchmarks.workload.PlainWorkload;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.VenueOverlay;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Engine;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** What the rules cost, in time and in garbage. */
record RuleFigures(int commands, int rounds) {
    private static final int WARM_UP_PASSES = 3;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    Table rates() {
        return new Table(
                report -> report.heading("With no peer"),
                Arrays.stream(RuleWorkload.values())
                        .map(workload -> new Figure(
                                "rules/" + workload.label(),
                                (report, name) -> report.figure(name, rate(workload.generate(commands)), "commands/s")))
                        .toList());
    }

    Table allocation() {
        int fewer = RuleWorkload.shareOf(commands);
        List<Figure> figures = new ArrayList<>();
        figures.add(allocation("cancel-heavy", false, () -> PlainWorkload.CANCEL_HEAVY.generate(fewer)));
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(
                    allocation("venue-" + workload.label(), true, () -> VenueOverlay.apply(workload.generate(fewer))));
        }
        for (RuleWorkload workload : RuleWorkload.values()) {
            figures.add(allocation(workload.label(), true, () -> workload.generate(commands)));
        }
        return new Table(report -> report.heading("Allocated on the second of two like days"), figures);
    }

    private double rate(Workload workload) {
        TontineEngine engine = new TontineEngine(workload, false);
        return Report.median(DoubleStream.generate(() -> workload.timedCount() * 1e9 / (double) engine.timePass())
                .limit(WARM_UP_PASSES + (long) rounds)
                .skip(WARM_UP_PASSES)
                .toArray());
    }

    private static Figure allocation(String label, boolean feedOn, Supplier<Workload> source) {
        return new Figure("allocation/" + label, (report, name) -> {
            Workload workload = source.get();
            double bytes = (double) bytesAllocated(workload, feedOn);
            report.figure(name, bytes, "bytes in " + workload.timedCount() + " commands");
        });
    }

    /** What a workload's timed commands allocate once the same workload has grown the pools the day before. */
    static long bytesAllocated(Workload workload, boolean feedOn) {
        Engine engine = new Engine((buffer, offset, length) -> {});
        engine.publishTo(feedOn ? new FeedChecksum() : null);
        workload.setUp(engine);
        workload.run(engine);
        RuleWorkloads.nextDay().run(engine);
        workload.setUp(engine);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        workload.run(engine);
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
