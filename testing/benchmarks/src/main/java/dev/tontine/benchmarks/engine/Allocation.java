package dev.tontine.benchmarks.engine;

import com.sun.management.ThreadMXBean;
import dev.tontine.benchmarks.workload.RuleWorkloads;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Engine;
import java.lang.management.ManagementFactory;

/** What the engine allocates once its pools have grown. */
final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** The bytes allocated by a workload's timed commands, on a venue that ran the same the day before. */
    static long inSteadyState(Workload workload, boolean feedOn) {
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
