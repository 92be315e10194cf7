package dev.tontine.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Engine;
import dev.tontine.node.HeapBound;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ties the JVM options that are written in files to those that the code works out. */
class ShippedHeapTest {
    private static final int MAX_SESSIONS = 1_000;
    private static final Pattern MAX_HEAP = Pattern.compile("-Xmx\\w+");

    @ParameterizedTest
    @ValueSource(strings = {"systemd/tontine.service", "Dockerfile", "../docs/runbook.md"})
    void shouldShipTheHeapThatTheDefaultLimitsNeed(String file) throws IOException {
        long engineBytes = new Engine((events, offset, length) -> {}).mostHeapBytes();

        assertThat(MAX_HEAP.matcher(Files.readString(Distribution.DEPLOY.resolve(file)))
                        .results()
                        .map(MatchResult::group))
                .containsOnly(HeapBound.of(engineBytes, MAX_SESSIONS, true).jvmOption());
    }
}
