package dev.tontine.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one test of the quick tier that starts a venue. It runs the distribution, as an operator would. */
class FailoverWithFixIT {
    @Test
    void shouldLoseNothingWhenAGatewayAndTheLeaderDieTogether(@TempDir Path home, @TempDir Path work) throws Exception {
        Process tar = new ProcessBuilder("tar", "-xzf", Distribution.archive().toString(), "--strip-components=1")
                .directory(home.toFile())
                .start();
        assertThat(tar.waitFor()).isZero();
        ProcessBuilder command = new ProcessBuilder(
                        home.resolve("tontine").toString(),
                        "drill",
                        "kill-gateway-and-leader",
                        "--json",
                        "--seed=1",
                        "--dir=" + work)
                .redirectOutput(home.resolve("result").toFile())
                .redirectError(home.resolve("timeline").toFile());
        command.environment().put("TONTINE_JAVA_OPTS", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1");

        Process drill = command.start();
        try {
            boolean ended = drill.waitFor(5, TimeUnit.MINUTES);

            assertThat(ended && drill.exitValue() == 0)
                    .as(Files.readString(home.resolve("timeline"), UTF_8))
                    .isTrue();
            assertThat(Files.readAllLines(home.resolve("result")))
                    .singleElement()
                    .asString()
                    .matches("\\{\"drill\":\"kill-gateway-and-leader\",\"passed\":true,\"outageMs\":[1-9]\\d*,.*}");
            assertThat(work).isEmptyDirectory();
        } finally {
            drill.destroy();
        }
    }
}
