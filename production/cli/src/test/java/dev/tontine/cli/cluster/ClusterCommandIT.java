package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.tontine.cli.Outcome;
import dev.tontine.local.LocalCluster;
import dev.tontine.server.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterCommandIT {
    @TempDir
    Path dir;

    @AfterEach
    void stop() {
        LocalCluster.in(dir).close();
    }

    @Test
    void aClusterKeepsItsBookAndLimitsFromRunToRunAndAcrossARestart() {
        assertThat(Outcome.of("cluster", "start", dir.toString()).out()).contains("leader");
        run(dir, "instrument symbol=XYZ\norder id=b1 side=buy qty=100 price=10");
        run(dir, "limits max-orders=100000000");
        awaitWarningsOfAHugeHeap(1);
        assertThat(Outcome.of("cluster", "snapshot", dir.toString()).out()).startsWith("Took a snapshot");
        assertThat(Outcome.of("login", "add", dir.toString(), "acme-1", "--firm", "ACME")
                        .status())
                .isZero();
        assertThat(run(dir.resolve("logins/acme-1.login"), "order symbol=XYZ id=s1 firm=ACME side=sell qty=30 price=10")
                        .out())
                .contains("trade number=1")
                .doesNotContain("b1");

        assertThat(Outcome.of("cluster", "stop", dir.toString()).status()).isZero();
        assertThat(status()).startsWith("{\"nodes\":[{\"id\":0,\"role\":\"down\",\"pid\":null,");
        assertThat(run(dir, "book symbol=XYZ").err()).contains("is not running");
        Outcome.of("cluster", "start", dir.toString());

        assertThat(run(dir, "book symbol=XYZ").out()).startsWith("resting id=b1 side=buy qty=70");
        awaitWarningsOfAHugeHeap(2);
        LocalCluster.in(dir).awaitSettled(Duration.ofSeconds(90));
        assertThat(status())
                .containsOnlyOnce("\"leader\"")
                .containsPattern("(\"stateHash\":\"\\p{XDigit}{16}\").*\\1.*\\1");
    }

    @Test
    void faultsAreNamedWithoutAStackTrace() throws IOException {
        Path config = Files.writeString(dir.resolve("bad.conf"), "membres = a:1\n");

        assertThat(Outcome.of("cluster", "status", dir.toString()))
                .satisfies(outcome ->
                        assertThat(outcome.err()).contains("holds no cluster").hasLineCount(1));
        assertThat(Outcome.of("node", config.toString()))
                .isEqualTo(new Outcome(
                        2, "", "tontine: " + config + ":1: unknown setting 'membres'; did you mean 'members'?\n"));
    }

    private void awaitWarningsOfAHugeHeap(int count) {
        Path log = LocalCluster.in(dir).logFile(0);
        Pattern warning = Pattern.compile("WARN .* limits can need \\d{3}\\.");
        LongSupplier warnings =
                () -> warning.matcher(contentOf(log.toFile())).results().count();
        Await.until(() -> warnings.getAsLong() >= count, Duration.ofSeconds(60));
        assertThat(warnings.getAsLong()).as("warnings in %s", log).isEqualTo(count);
    }

    private String status() {
        return Outcome.of("cluster", "status", "--json", dir.toString()).out();
    }

    private static Outcome run(Path cluster, String script) {
        return Outcome.withInput(script, "run", "--cluster", cluster.toString(), "-");
    }
}
