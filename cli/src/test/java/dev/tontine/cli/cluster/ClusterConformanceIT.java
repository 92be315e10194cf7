package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.Outcome;
import dev.tontine.node.local.Launch;
import dev.tontine.node.local.LocalCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every conformance script gives, through three nodes, exactly the events that it gives in process. */
class ClusterConformanceIT {
    // A cluster has its own logins and clock, so it does not run scripts that set them.
    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^(as|clock)\\b");

    @TempDir
    static Path dir;

    private static LocalCluster cluster;

    @BeforeAll
    static void start() {
        // No test here fails a node, and a reconnect would be taken for the next script.
        cluster = new LocalCluster(
                dir, Launch.DEFAULT.withMainClass(FreshVenueNode.class).with("leader-timeout", "3s"));
        cluster.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    static List<Path> scripts() throws IOException {
        List<Path> scripts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Outcome.ROOT.resolve("conformance"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".script"))
                    .sorted()
                    .toList()) {
                if (!DIRECTIVE.matcher(Files.readString(file)).find()) {
                    scripts.add(file);
                }
            }
        }
        return scripts;
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void givesTheSameEvents(Path script) {
        Outcome inProcess = Outcome.of("run", "--json", script.toString());

        assertThat(Outcome.of("run", "--json", "--cluster", dir.toString(), script.toString()))
                .isEqualTo(inProcess);
        assertThat(inProcess.status()).isZero();
    }
}
