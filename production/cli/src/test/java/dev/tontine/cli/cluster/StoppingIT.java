package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.Outcome;
import dev.tontine.cli.Tontine;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.server.JavaProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How commands stop on a real cluster: at SIGTERM, and {@code run} at a reject. */
@Timeout(180)
class StoppingIT {
    private static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1");
    private static final int JVM_STATUS_AT_SIGTERM = 143;

    @TempDir
    static Path dir;

    private static String venue;
    private static LocalCluster cluster;

    @BeforeAll
    static void start() {
        venue = dir.resolve("venue").toString();
        cluster = new LocalCluster(
                        Path.of(venue), Launch.DEFAULT.with("sync", "no").withJvmFlags(QUICK_JVM))
                .start();
        assertThat(run("instrument symbol=XYZ\nfirm id=OLD").status()).isZero();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aBackupEndsAtSigtermAndLeavesACopyThatResumes() throws Exception {
        String backup = dir.resolve("backup").toString();

        assertThat(statusAtSigterm("following node", "archive", "backup", venue, backup))
                .isZero();

        run("order symbol=XYZ firm=OLD id=later side=buy qty=1 price=1");
        assertThat(Outcome.of("archive", "backup", venue, backup, "--once").status())
                .isZero();
        assertThat(Outcome.of("archive", "verify", backup).status()).isZero();
        assertThat(Outcome.of("archive", "replay", backup).out()).contains("accepted id=later");
    }

    @Test
    void theOtherCommandsThatRunUntilStoppedEndAtSigterm() throws Exception {
        assertThat(List.of(
                        statusAtSigterm("status symbol=XYZ", "watch", "XYZ", "--cluster", venue),
                        statusAtSigterm("quote XYZ", "simulate-away", "--cluster", venue, "XYZ=10"),
                        statusAtSigterm("The console is at", "console", "--cluster", venue, "--port", "0")))
                .containsOnly(JVM_STATUS_AT_SIGTERM);
    }

    @Test
    void aRunDeclaresOnlyTheFirmsThatAreNew() {
        assertThat(run("mass-cancel firm=OLD\nmass-cancel firm=NEW").out().lines())
                .filteredOn(line -> line.startsWith("firm-set"))
                .singleElement()
                .asString()
                .contains("firm=NEW");
    }

    @Test
    void aRunSendsNothingAfterARejectIfItIsToStop() {
        Outcome stopped = Outcome.withInput(
                "halt symbol=NONE\nfirm id=NEVER\nphase name=closed",
                "run",
                "--cluster",
                venue,
                "--strict",
                "--stop-on-reject",
                "-");

        assertThat(stopped.status()).isOne();
        assertThat(Outcome.of("venue", "status", "--json", "--cluster", venue).out())
                .contains("\"phase\":\"core\"")
                .doesNotContain("NEVER");
    }

    private static Outcome run(String script) {
        return Outcome.withInput(script, "run", "--cluster", venue, "-");
    }

    /** Starts a command, sends it SIGTERM once it has printed a text, and returns its exit status. */
    private static int statusAtSigterm(String readyText, String... args) throws IOException, InterruptedException {
        Process process = JavaProcess.of(List.of(), QUICK_JVM, Tontine.class, args)
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(output.lines().anyMatch(line -> line.contains(readyText)))
                    .as(readyText)
                    .isTrue();
            // Unlike Process.destroy, this leaves the output open for the command's last words.
            process.toHandle().destroy();
            assertThat(process.waitFor(20, TimeUnit.SECONDS))
                    .as(args[0] + " has ended")
                    .isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
