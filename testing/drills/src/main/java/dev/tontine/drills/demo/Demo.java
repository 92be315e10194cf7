package dev.tontine.drills.demo;

import dev.tontine.drills.Outcome;
import dev.tontine.drills.Run;
import dev.tontine.drills.Scenario;
import dev.tontine.drills.Timeline;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Trades a sample day on three nodes, kills the leader in the middle of it, and runs a drill's checks. */
public final class Demo {
    private static final long SEED = 1;
    // In a half-minute run on a small machine, the optimising JIT compiler costs more than it saves.
    static final List<String> NODE_FLAGS = List.of("-XX:TieredStopAtLevel=1");

    private Demo() {}

    /**
     * Runs the demo. It throws as {@link Run#of} does.
     *
     * @param parent where its directory is made
     * @param out takes each line to print
     */
    public static Outcome run(Path parent, Consumer<String> out) throws IOException {
        out.accept("A simulated trading day on three Tontine nodes. Each indented line is a report from the venue,");
        out.accept("put into words, with the rule that it names.");
        out.accept("");
        Narrator narrator = new Narrator(SampleDay.SYMBOLS);
        FlowSettings flow = FlowSettings.of(Profile.ALL, SEED).withoutPhaseChanges();
        Scenario scenario = new Scenario(
                "demo", NODE_FLAGS, flow, narrator, context -> new SampleDay(context, narrator, SEED).play());
        Outcome outcome = Run.of(scenario, parent, out);
        out.accept("");
        if (outcome.passed()) {
            out.accept("The leader was killed, and clients traded again after "
                    + Timeline.count(outcome.outageMs().orElseThrow())
                    + " ms. No order or report was lost or repeated.");
            out.accept("The nodes are stopped and their files removed. 'tontine drill all' tries harder faults.");
        } else {
            out.accept("The demo failed: " + outcome.problems().get(0));
        }
        return outcome;
    }
}
