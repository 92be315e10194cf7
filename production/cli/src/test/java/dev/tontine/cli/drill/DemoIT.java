package dev.tontine.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.Outcome;
import dev.tontine.cli.Tontine;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class DemoIT {
    @TempDir
    Path dir;

    @Test
    void theDemoShowsEachRuleSurvivesItsLeaderAndCleansUp() {
        Outcome demo = Outcome.of("demo", "--dir", dir.toString());

        assertThat(demo.status()).as(demo.out() + demo.err()).isEqualTo(ExitStatus.OK);
        assertThat(demo.out())
                .containsSubsequence(
                        "the auction matches 700 at 50.05",
                        "STP-4",
                        "is routed to SIMULATED-",
                        "B buys 20 at 2.10 from MM1",
                        "with a minimum of 20,000",
                        "SIGKILL to node",
                        "A buys 15,000 at 50.00 from MM2",
                        "the short-sale test is on",
                        "SHO-6",
                        "RUSH is paused",
                        "the auction matches 800 at 21.40",
                        "RUSH trades again",
                        "the auction matches 1,000 at 44.80",
                        "No order or report was lost or repeated");
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void aDemoThatIsToldToExitLeavesNoProcessAndNoFile() throws IOException {
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "--add-opens=java.base/java.util.zip=ALL-UNNAMED",
                        "--class-path=" + System.getProperty("java.class.path"),
                        Tontine.class.getName(),
                        "demo",
                        "--dir=" + dir)
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = demo.inputReader()) {
            assertThat(output.lines().anyMatch(line -> line.contains("opening auction")))
                    .isTrue();
            List<ProcessHandle> nodes = demo.children().toList();

            demo.toHandle().destroy();

            assertThat(demo.onExit().join().exitValue()).isNotZero();
            assertThat(nodes).hasSize(3).noneMatch(ProcessHandle::isAlive);
            assertThat(dir).isEmptyDirectory();
        } finally {
            demo.destroyForcibly();
        }
    }
}
