package dev.tontine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, in a checkout whose Maven only copies the real build's output and counts its runs. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherIT {
    @TempDir
    private Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        Files.createDirectories(checkout.resolve("production/cli/src/main"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("production/cli/pom.xml"));
        Files.copy(Outcome.ROOT.resolve("tontine"), checkout.resolve("tontine"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout", "tontine"));
        Files.writeString(folder.resolve("orders"), "instrument symbol=XYZ");
        Path mvn = Files.writeString(folder.resolve("mvn"), """
                #!/bin/sh
                echo built | tee -a builds
                cat >/dev/null
                [ ! -f broken ] || exit 1
                for jar in "$REAL"/*/target/*.jar "$REAL"/*/*/target/*.jar "$REAL"/$OPTIONS/*; do
                  mkdir -p "$(dirname "${jar#"$REAL"/}")" && cp "$jar" "${jar#"$REAL"/}"
                done
                cp "$REAL/production/cli/target/classpath.txt" production/cli/target
                """);
        assertThat(mvn.toFile().setExecutable(true)).isTrue();
    }

    @Test
    void shouldBuildOnceForTwoAndAgainAfterAChange() throws Exception {
        for (Process run : List.of(start(), start())) {
            assertRan(run);
        }
        assertThat(checkout.resolve("builds")).hasContent("built");

        Files.setLastModifiedTime(
                checkout.resolve("production/cli/target/classpath.txt"), FileTime.from(Instant.EPOCH));
        Files.createSymbolicLink(checkout.resolve("target/launcher.lock"), Path.of("999999999"));
        assertRan(start());
        assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
    }

    @Test
    void shouldGiveNodesAndGatewaysTheFlagsThatLocalClustersHave() throws Exception {
        for (var server : Map.of("node", "-XX:MaxNewSize=2097152", "gateway", "-XX:FreqInlineSize=60")
                .entrySet()) {
            Process run = start("-XX:+PrintCommandLineFlags", server.getKey(), "--help");

            assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
                    .contains(server.getValue(), "-XX:+UseSerialGC");
            assertThat(run.waitFor()).isZero();
        }
    }

    @Test
    void shouldSayThatTheBuildFailed() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        Process run = start();
        assertThat(new String(run.getErrorStream().readAllBytes(), UTF_8)).endsWith("tontine: the build failed\n");
        assertThat(run.waitFor()).isEqualTo(ExitStatus.FAILED);
    }

    private static void assertRan(Process run) throws Exception {
        String out = new String(run.getInputStream().readAllBytes(), UTF_8);
        String err = new String(run.getErrorStream().readAllBytes(), UTF_8);
        assertThat(out).as(err).startsWith("instrument-set symbol=XYZ").hasLineCount(1);
        assertThat(run.waitFor()).isZero();
    }

    private Process start() throws IOException {
        return start("-Xmx64m -XX:+UseSerialGC", "run", "-");
    }

    private Process start(String javaOptions, String command, String argument) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString(), command, argument)
                .directory(folder.toFile())
                .redirectInput(folder.resolve("orders").toFile());
        builder.environment().merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
        builder.environment().put("OPTIONS", "production/server/src/main/resources/dev/tontine/server/jvm");
        builder.environment().put("REAL", Outcome.ROOT.toString());
        builder.environment().put("TONTINE_JAVA_OPTS", javaOptions);
        return builder.start();
    }
}
