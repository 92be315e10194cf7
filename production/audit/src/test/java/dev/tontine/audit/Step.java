package dev.tontine.audit;

import dev.tontine.script.ImmediateTarget;
import dev.tontine.script.Script;
import dev.tontine.script.Sender;
import dev.tontine.script.Transcript;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/** A command with its time. A null command only advances the clock. */
record Step(byte[] command, long timeNs) {
    /** A script's commands and clock lines. */
    static List<Step> of(Script script) {
        List<Step> steps = new ArrayList<>();
        Transcript.of(script, new ImmediateTarget() {
            @Override
            protected void apply(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
                steps.add(new Step(Harness.copy(command, offset, length), timeNs));
            }

            @Override
            protected void runDue(long timeNs) {
                steps.add(new Step(null, timeNs));
            }
        });
        return steps;
    }
}
