package dev.tontine.importers.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Keeps a sweep's executions together, by delaying any messages of other symbols that the feed puts among them. */
final class SweepBuffer {
    private static final int MAX_WAITING = 1000;

    private final OrderInference inference;
    private List<Step> waiting = new ArrayList<>();

    /** One message's action, with a test of which book it concerns and whether it is an execution. */
    record Step(long timeNs, Predicate<FeedBook> concerns, boolean executes, Runnable action) {}

    SweepBuffer(OrderInference inference) {
        this.inference = inference;
    }

    void take(Step step) {
        while (true) {
            FeedBook swept = inference.sweptAt(step.timeNs);
            if (swept != null && !step.concerns.test(swept) && waiting.size() < MAX_WAITING) {
                waiting.add(step);
                return;
            } else if (waiting.isEmpty() || (swept != null && step.executes && step.concerns.test(swept))) {
                step.action.run();
                return;
            }
            release();
        }
    }

    /** Runs whatever is still waiting. Call it after the last message. */
    void finish() {
        while (!waiting.isEmpty()) {
            release();
        }
        inference.endSweep();
    }

    private void release() {
        inference.endSweep();
        List<Step> released = waiting;
        waiting = new ArrayList<>();
        released.forEach(this::take);
    }
}
