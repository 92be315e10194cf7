package dev.tontine.importers.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Keeps a sweep whole where a feed puts other symbols' messages between its executions: those wait until it ends. */
final class Interleaving {
    private static final int MAX_WAITING = 1000;

    private final OrderInference inference;
    private List<Step> waiting = new ArrayList<>();

    /** What one message does. */
    record Step(long timeNs, Predicate<FeedBook> concerns, boolean executes, Runnable action) {}

    Interleaving(OrderInference inference) {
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

    /** Call it after the last message. */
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
