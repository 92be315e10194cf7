package dev.tontine.audit;

import dev.tontine.engine.Actor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.agrona.concurrent.UnsafeBuffer;

/** An engine with an auditor on its events. */
final class AuditedRun {
    final Harness harness = new Harness();
    final List<Finding> findings = new ArrayList<>();
    final Auditor auditor = new Auditor(findings::add);

    private long commands;

    List<byte[]> apply(Step step) {
        return apply(step, List::of);
    }

    /** The auditor is shown what {@code tamper} makes of each event. Its position counts steps from 1. */
    List<byte[]> apply(Step step, Function<byte[], List<byte[]>> tamper) {
        commands++;
        List<byte[]> events = new ArrayList<>(audit(null, step.timeNs(), tamper));
        if (step.command() != null) {
            events.addAll(audit(step.command(), step.timeNs(), tamper));
        }
        return events;
    }

    private List<byte[]> audit(byte[] command, long timeNs, Function<byte[], List<byte[]>> tamper) {
        List<byte[]> events = harness.apply(Actor.OPERATOR, timeNs, command);
        auditor.beginCommand(commands, timeNs);
        for (byte[] event : events) {
            tamper.apply(event).forEach(shown -> auditor.onEvents(new UnsafeBuffer(shown), 0, shown.length));
        }
        auditor.endCommand();
        return events;
    }
}
