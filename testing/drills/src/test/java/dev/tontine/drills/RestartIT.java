package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ReportListener;
import dev.tontine.drills.load.Load;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole cluster dies. A run passes only if each node ends as an unbroken replay of its log does. */
class RestartIT {
    private static final int[] ALL = {0, 1, 2};
    private static final Duration OUTAGE = Duration.ofSeconds(12);
    private static final int RATE = 500;

    private final List<String> told = new ArrayList<>();

    @TempDir
    Path parent;

    @Test
    void theSameCommandRestartsTheClusterFromASnapshotAndItsLogTwiceOver() throws IOException {
        assertPasses(stage -> {
            for (int round = 0; round < 2; round++) {
                stage.awaitTrading();
                // Trading would leave the snapshot little of two cores.
                stage.load().setRate(0);
                stage.nodes().snapshot();
                stage.load().setRate(RATE);
                stage.awaitTrading();
                stage.nodes().kill(ALL);
                stage.nodes().start(ALL);
                stage.nodes().awaitWhole();
            }
        });
    }

    /** The outage is put to use: one node at a time is started, and killed at some point on its way up. */
    @Test
    void clientsOutlastAnOutageLongerThanEveryTimeoutAndNodesOutlastBeingKilledAsTheyStart() throws IOException {
        SplittableRandom dice = new SplittableRandom(1);
        assertPasses(stage -> {
            stage.awaitTrading();
            stage.nodes().kill(ALL);
            long startNs = System.nanoTime();
            assertThat(stage.load().isAnsweredWithin(OUTAGE.dividedBy(2))).isFalse();
            for (int id = 0; System.nanoTime() - startNs < OUTAGE.toNanos(); id = (id + 1) % ALL.length) {
                stage.nodes().start(id);
                stage.nodes().awaitProcess(id);
                stage.letRun(Duration.ofMillis(dice.nextInt(800)));
                stage.nodes().kill(id);
            }
            assertThat(stage.load().answered()).isLessThan(stage.load().sent());
            stage.nodes().start(ALL);
        });
    }

    @Test
    void aRunThatFailsStopsItsNodesAndSaysWhereItsFilesAre() throws IOException {
        Outcome outcome = run(stage -> {
            throw new DrillException("planted");
        });

        Path kept = outcome.kept().orElseThrow();
        assertThat(outcome.passed()).isFalse();
        assertThat(outcome.problems()).containsExactly("planted");
        assertThat(kept.resolve("node-0/node.log")).isNotEmptyFile();
        assertThat(told).anyMatch(line -> line.endsWith("kept in " + kept));
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    private void assertPasses(Consumer<DrillContext> script) throws IOException {
        Outcome outcome = run(script);

        assertThat(outcome.problems()).as(String.join("\n", told)).isEmpty();
        assertThat(outcome.verdict().orElseThrow().commands()).isPositive();
        assertThat(parent).isEmptyDirectory();
    }

    private Outcome run(Consumer<DrillContext> script) throws IOException {
        Consumer<DrillContext> trading = stage -> stage.load().setRate(RATE);
        Scenario play =
                new Scenario("test", List.of(), Load.allRules(1), new ReportListener() {}, trading.andThen(script));
        return Run.of(play, parent, told::add);
    }
}
