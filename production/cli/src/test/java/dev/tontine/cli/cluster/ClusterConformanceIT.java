package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tontine.archive.EngineTarget;
import dev.tontine.cli.Outcome;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.script.Transcript;
import dev.tontine.transport.Channels;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every conformance script gives, through three nodes, exactly the events that it gives in process. */
class ClusterConformanceIT {
    private static final Pattern SETS_THE_CLOCK = Pattern.compile("(?m)^clock\\b");

    // Most of a script's time goes in waiting to log in and out.
    private static final int AT_ONCE = 6;

    @TempDir
    static Path dir;

    private static LocalCluster cluster;
    private static MediaDriver driver;

    @BeforeAll
    static void start() {
        // No test here fails a node, and a reconnect would be taken for the next script.
        cluster = new LocalCluster(
                dir, Launch.DEFAULT.withMainClass(FreshVenueNode.class).with("leader-timeout", "3s"));
        cluster.start();
        driver = MediaDriver.launch(Channels.smallDriver(dir.resolve("aeron"))
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new ProportionalIdleStrategy()));
    }

    @AfterAll
    static void stop() {
        CloseHelper.closeAll(driver, cluster);
    }

    @TestFactory
    List<DynamicTest> givesTheSameEvents() throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE);
        try (Stream<Path> files = Files.walk(Outcome.ROOT.resolve("conformance"))) {
            return files.filter(each -> each.toString().endsWith(".script"))
                    .sorted()
                    .map(script -> {
                        Future<Void> run = pool.submit(() -> check(script));
                        return dynamicTest(script.toString(), () -> run.get(2, TimeUnit.MINUTES));
                    })
                    .toList();
        } finally {
            pool.shutdown();
        }
    }

    private static Void check(Path script) throws IOException {
        String text = Files.readString(script);
        // The command line starts a media driver each time, so it has only the few scripts of the plain book.
        if (!script.getParent().endsWith("book") || SETS_THE_CLOCK.matcher(text).find()) {
            try (ClockedTarget target =
                    new ClockedTarget(cluster.login("operator").withAeronDir(dir.resolve("aeron")))) {
                Transcript inProcess = Transcript.of(text, new EngineTarget());
                assertThat(Transcript.of(text, target)).isEqualTo(inProcess);
                assertThat(inProcess.mismatches()).isEmpty();
            }
        } else {
            Outcome inProcess = Outcome.of("run", "--json", script.toString());
            Outcome replicated = Outcome.of("run", "--json", "--cluster", dir.toString(), script.toString());
            String butForWarnings = replicated.err().replaceAll("tontine: warning: .* (assumed|declared)\n", "");
            assertThat(new Outcome(replicated.status(), replicated.out(), butForWarnings))
                    .isEqualTo(inProcess);
            assertThat(inProcess.status()).isZero();
        }
        return null;
    }
}
