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

/** Trades a sample day on three nodes, loses the leader in the middle of it, and makes the checks of a drill. */
public final class Demo {
    private static final long SEED = 1;
    // The optimising compiler would take more of a small machine than it could give back in half a minute.
    static final List<String> NODE_FLAGS = List.of("-XX:TieredStopAtLevel=1");

    private Demo() {}

    /**
     * Runs it. It throws as {@link Run#of} does.
     *
     * @param parent where its directory is made
     * @param out takes each line as it is told
     */
    public static Outcome run(Path parent, Consumer<String> out) throws IOException {
        out.accept("A simulated trading day on three Tontine nodes. Each indented line is a report from the venue,");
        out.accept("put into words, with the rule that it names.");
        out.accept("");
        Narrator narrator = new Narrator(SampleDay.SYMBOLS);
        FlowSettings stream = FlowSettings.of(Profile.ALL, SEED).withoutPhaseChanges();
        Scenario play = new Scenario(
                "demo", NODE_FLAGS, stream, narrator, stage -> new SampleDay(stage, narrator, SEED).play());
        Outcome outcome = Run.of(play, parent, out);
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
