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

    private final List<String> reported = new ArrayList<>();

    @TempDir
    Path parent;

    @Test
    void theSameCommandRestartsTheClusterFromASnapshotAndItsLogTwiceOver() throws IOException {
        assertPasses(context -> {
            for (int round = 0; round < 2; round++) {
                context.awaitTrading();
                // Trading would leave the snapshot little of two cores.
                context.load.setRate(0);
                context.nodes.snapshot();
                context.load.setRate(RATE);
                context.awaitTrading();
                context.nodes.kill(ALL);
                context.nodes.start(ALL);
                context.nodes.awaitAllCaughtUp();
            }
        });
    }

    /** The outage is put to use: one node at a time is started, and killed at some point on its way up. */
    @Test
    void clientsOutlastAnOutageLongerThanEveryTimeoutAndNodesOutlastBeingKilledAsTheyStart() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        assertPasses(context -> {
            context.awaitTrading();
            context.nodes.kill(ALL);
            long startNs = System.nanoTime();
            assertThat(context.load.isAnsweredWithin(OUTAGE.dividedBy(2))).isFalse();
            for (int id = 0; System.nanoTime() - startNs < OUTAGE.toNanos(); id = (id + 1) % ALL.length) {
                context.nodes.start(id);
                context.nodes.awaitProcess(id);
                context.letRun(Duration.ofMillis(random.nextInt(800)));
                context.nodes.kill(id);
            }
            assertThat(context.load.answered()).isLessThan(context.load.sent());
            context.nodes.start(ALL);
        });
    }

    @Test
    void aRunThatFailsStopsItsNodesAndSaysWhereItsFilesAre() throws IOException {
        Outcome outcome = run(context -> {
            throw new DrillException("planted");
        });

        Path kept = outcome.kept().orElseThrow();
        assertThat(outcome.passed()).isFalse();
        assertThat(outcome.problems()).containsExactly("planted");
        assertThat(kept.resolve("node-0/node.log")).isNotEmptyFile();
        assertThat(reported).anyMatch(line -> line.endsWith("kept in " + kept));
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    private void assertPasses(Consumer<DrillContext> script) throws IOException {
        Outcome outcome = run(script);

        assertThat(outcome.problems()).as(String.join("\n", reported)).isEmpty();
        assertThat(outcome.verdict().orElseThrow().commands()).isPositive();
        assertThat(parent).isEmptyDirectory();
    }

    private Outcome run(Consumer<DrillContext> script) throws IOException {
        Consumer<DrillContext> trading = context -> context.load.setRate(RATE);
        Scenario scenario =
                new Scenario("test", List.of(), Load.allRules(1), new ReportListener() {}, trading.andThen(script));
        return Run.of(scenario, parent, reported::add);
    }
}
